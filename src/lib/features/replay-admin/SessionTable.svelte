<script lang="ts">
	import type { MsrSession } from '$lib/contract/msr';
	import { urlState } from '$lib/shared/navigation/url-state';
	import type { Action } from '$lib/ui/action';
	import Badge from '$lib/ui/Badge.svelte';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import Menu from '$lib/ui/Menu.svelte';
	import RelativeTime from '$lib/ui/RelativeTime.svelte';
	import type { Selection } from '$lib/ui/selection.svelte';
	import SortHeader from '$lib/ui/SortHeader.svelte';
	import { sessionList, type SortField } from './list-state';
	import { shortId, userOf } from './wording';

	interface Props {
		sessions: MsrSession[];
		isLoading: boolean;
		selection: Selection<MsrSession>;
		actionsOn: (sessions: MsrSession[]) => Action[];
	}

	let { sessions, isLoading, selection, actionsOn }: Props = $props();

	const unselected = $derived(sessions.filter((session) => !selection.has(session)).length);
</script>

{#snippet sortable(label: string, field: SortField, className?: string)}
	{@const onsort = () => sessionList.sortBy(field)}
	<SortHeader {label} {field} sort={sessionList.sort} {onsort} class={className} />
{/snippet}

<table aria-label="Sessions" aria-busy={isLoading} class="w-full table-fixed text-left">
	<thead class="border-b text-xs text-muted">
		<tr class="h-9 *:font-medium">
			<th class="w-11 pl-4 md:w-13 md:pl-6">
				<Checkbox
					aria-label="Select all on this page"
					class="align-middle"
					checked={unselected === 0}
					indeterminate={unselected > 0 && unselected < sessions.length}
					onclick={() => selection.set(sessions, unselected > 0)}
				/>
			</th>
			{@render sortable('User', 'user_id')}
			{@render sortable('Status', 'status', 'w-17 md:w-28')}
			<th class="w-36 max-lg:hidden">Tenant</th>
			{@render sortable('Started', 'created_at', 'w-32 text-right max-md:hidden')}
			{@render sortable('Last seen', 'last_seen_at', 'w-26 text-right md:w-36')}
			<th class="w-12 md:w-16"><span class="sr-only">Actions</span></th>
		</tr>
	</thead>
	<tbody>
		{#each sessions as session (session.id)}
			{@const user = userOf(session)}
			{@const isActive = session.status === 'ACTIVE'}
			<tr class={['h-10 border-b', selection.has(session) ? 'bg-accent-soft' : 'hover:bg-canvas']}>
				<td class="pl-4 md:pl-6">
					<Checkbox
						aria-label="Select the session of {user}"
						class="h-9 w-full align-middle"
						checked={selection.has(session)}
						onclick={(event) => selection.toggle(session, event.shiftKey)}
					/>
				</td>
				<th scope="row" class="pr-2 font-medium wrap-anywhere md:truncate" title={session.user_id}>
					{user}
				</th>
				<td>
					<Badge tone={isActive ? 'success' : 'neutral'}>{isActive ? 'Active' : 'Ended'}</Badge>
				</td>
				<td class="truncate text-muted max-lg:hidden">
					<a
						href={urlState.href({ tenant: session.tenant_id, page: null })}
						title="Show only tenant {session.tenant_id}"
						class="hover:underline"
					>
						{shortId(session.tenant_id)}
					</a>
				</td>
				<td class="text-right text-muted max-md:hidden">
					<RelativeTime time={session.created_at} />
				</td>
				<td class="text-right text-muted">
					<RelativeTime time={session.last_seen_at ?? session.update_at} />
				</td>
				<td class="pr-2 text-right md:pr-4">
					<Menu label="Actions for the session of {user}" actions={actionsOn([session])} />
				</td>
			</tr>
		{/each}
	</tbody>
</table>
