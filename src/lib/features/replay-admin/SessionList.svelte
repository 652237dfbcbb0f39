<script lang="ts">
	import CircleStop from '@lucide/svelte/icons/circle-stop';
	import MonitorPlay from '@lucide/svelte/icons/monitor-play';
	import Trash2 from '@lucide/svelte/icons/trash-2';
	import type { MsrSession, ReplaySource } from '$lib/contract/msr';
	import { offerActions } from '$lib/shared/actions/offered.svelte';
	import { urlState } from '$lib/shared/navigation/url-state';
	import UrlPagination from '$lib/shared/navigation/UrlPagination.svelte';
	import type { Action } from '$lib/ui/action';
	import Button from '$lib/ui/Button.svelte';
	import EmptyState from '$lib/ui/EmptyState.svelte';
	import Input from '$lib/ui/Input.svelte';
	import NotLoaded from '$lib/ui/NotLoaded.svelte';
	import Segmented from '$lib/ui/Segmented.svelte';
	import { Selection } from '$lib/ui/selection.svelte';
	import SelectionBar from '$lib/ui/SelectionBar.svelte';
	import Toolbar from '$lib/ui/Toolbar.svelte';
	import Capacity from './Capacity.svelte';
	import EndSessionsDialog, { type Ending } from './EndSessionsDialog.svelte';
	import { sessionList, STATUSES } from './list-state';
	import { sessionsQuery } from './requests';
	import SessionTable from './SessionTable.svelte';

	let { source }: { source: ReplaySource } = $props();

	const list = sessionsQuery(() => ({ source, ...sessionList.params }));
	const rows = $derived(list.data?.data ?? []);
	const selection = new Selection<MsrSession>(() => rows);
	let ending = $state<Ending>();

	function actionsOn(sessions: MsrSession[]): Action[] {
		const active = sessions.filter(({ status }) => status === 'ACTIVE');
		const offer = (verb: Ending['verb'], icon: Action['icon'], sessions: MsrSession[]): Action[] =>
			sessions.length > 0 ? [{ label: verb, icon, run: () => (ending = { verb, sessions }) }] : [];
		return [...offer('End', CircleStop, active), ...offer('Delete', Trash2, sessions)];
	}

	offerActions(() => actionsOn(selection.rows));
</script>

<Toolbar>
	<Segmented
		label="Status"
		value={sessionList.status}
		options={STATUSES}
		onchange={(status) => urlState.setFilter({ status })}
	/>
	<!-- Sent only when complete, because MSR matches a whole ID. -->
	<Input
		type="search"
		aria-label="Tenant ID"
		placeholder="Tenant ID"
		class="flex-1 sm:max-w-80"
		value={sessionList.tenant}
		oninput={({ currentTarget }) => currentTarget.value || urlState.setFilter({ tenant: null })}
		onchange={({ currentTarget }) => urlState.setFilter({ tenant: currentTarget.value.trim() })}
	/>
	<Capacity {source} />
</Toolbar>

{#if list.data && list.data.page.total_records > 0}
	<div class={[selection.rows.length > 0 && 'pb-24']}>
		<SessionTable sessions={rows} isLoading={list.isPlaceholderData} {selection} {actionsOn} />
		<UrlPagination label="Pages of sessions" page={list.data.page} />
	</div>
{:else if list.data && (sessionList.status || sessionList.tenant)}
	<EmptyState title="No sessions match">
		<Button onclick={() => urlState.setFilter({ status: null, tenant: null })}>
			Clear filters
		</Button>
	</EmptyState>
{:else if list.data}
	<EmptyState
		icon={MonitorPlay}
		title="No sessions yet"
		description="A session starts when someone plays history back, and ends when they leave."
	>
		<Button href="/aoh/msr?source={source}">Open the player</Button>
	</EmptyState>
{:else}
	<NotLoaded what="The sessions" query={list} />
{/if}

<SelectionBar
	count={selection.rows.length}
	actions={actionsOn(selection.rows)}
	onclear={() => selection.clear()}
/>
{#if ending}
	<EndSessionsDialog
		{...ending}
		{source}
		ondone={() => selection.clear()}
		onclose={() => (ending = undefined)}
	/>
{/if}
