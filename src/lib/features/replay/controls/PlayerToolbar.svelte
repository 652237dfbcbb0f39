<script lang="ts">
	import CalendarRange from '@lucide/svelte/icons/calendar-range';
	import Link from '@lucide/svelte/icons/link';
	import ListFilter from '@lucide/svelte/icons/list-filter';
	import Rows3 from '@lucide/svelte/icons/rows-3';
	import { toast } from 'svelte-sonner';
	import { TAG_TABLE } from '$lib/contract/msr';
	import { offerActions } from '$lib/shared/actions/offered.svelte';
	import { urlState } from '$lib/shared/navigation/url-state';
	import type { Action } from '$lib/ui/action';
	import ActionButton from '$lib/ui/ActionButton.svelte';
	import Badge from '$lib/ui/Badge.svelte';
	import Button from '$lib/ui/Button.svelte';
	import SearchField from '$lib/ui/SearchField.svelte';
	import Segmented from '$lib/ui/Segmented.svelte';
	import Toolbar from '$lib/ui/Toolbar.svelte';
	import { chosenFilter, momentOf } from '../address';
	import type { View } from '../engine/engine';
	import type { Player } from '../playback/player.svelte';
	import { dayAndTime } from '../time';
	import FilterDialog from './FilterDialog.svelte';
	import RewindButton from './RewindButton.svelte';
	import WindowDialog from './WindowDialog.svelte';

	let { player, onreopen }: { player: Player; onreopen: () => void } = $props();

	const VIEWS = [
		{ value: 'vocabulary', label: 'Vocabulary' },
		{ value: 'entities', label: 'Entities' }
	] as const;

	let dialog = $state<'window' | 'filter' | null>(null);
	const view: View | undefined = $derived(
		player.frame && (player.frame.vocabulary ? 'vocabulary' : 'entities')
	);
	const hasTags = $derived(
		player.connection.knowsActivity ||
			view === 'vocabulary' ||
			player.frame?.tables.some(({ name }) => name === TAG_TABLE)
	);

	function show(view: View): Promise<void> {
		return urlState.set({ ...momentOf(player), view, page: null });
	}

	async function copyLink(): Promise<void> {
		player.pause();
		await urlState.set(
			{ ...momentOf(player), source: player.connection.session.source },
			{ replace: true }
		);
		try {
			await navigator.clipboard.writeText(location.href);
			toast.success('Copied the link to this moment.');
		} catch {
			// Plain HTTP has no clipboard API.
			toast.info('Copy the link to this moment from the address bar.');
		}
	}

	const link: Action = { label: 'Copy link', icon: Link, keys: 'c', run: copyLink };
	offerActions(() => [
		link,
		{ label: 'Choose a window', icon: CalendarRange, keys: 'w', run: () => (dialog = 'window') },
		{
			label: 'Switch view',
			icon: Rows3,
			keys: 'v',
			disabled: !hasTags,
			run: () => show(view === 'entities' ? 'vocabulary' : 'entities')
		}
	]);
</script>

<Toolbar>
	{#if view && hasTags}<Segmented label="View" value={view} options={VIEWS} onchange={show} />{/if}
	<SearchField
		label={view === 'vocabulary' ? 'Search tags' : 'Search entities'}
		class="min-w-40 flex-1 sm:max-w-64"
		value={urlState.get('q')}
		onsearch={(q) => urlState.set({ q, page: null }, { replace: true })}
	/>
	<!-- On a phone the buttons share one row, and the dates give way. -->
	<div class="flex w-full gap-2 sm:contents">
		{#if view === 'entities' || chosenFilter()}
			<Button compact icon={ListFilter} onclick={() => (dialog = 'filter')}>
				Table filter
				{#if chosenFilter()}<Badge tone="accent">On</Badge>{/if}
			</Button>
		{/if}
		<Button
			icon={CalendarRange}
			title="Choose a window (W)"
			class="max-sm:min-w-0 max-sm:flex-1 sm:ml-auto"
			onclick={() => (dialog = 'window')}
		>
			<span class="sr-only">Window:</span>
			<span class="truncate">{dayAndTime.formatRange(player.window.from, player.window.to)}</span>
		</Button>
		<ActionButton compact action={link} />
		{#if player.connection.session.source === 'builtin'}<RewindButton
				{player}
				onrestored={onreopen}
			/>{/if}
	</div>
</Toolbar>

{#if dialog === 'window'}
	<WindowDialog {player} {onreopen} onclose={() => (dialog = null)} />
{:else if dialog === 'filter'}
	<FilterDialog {player} onclose={() => (dialog = null)} />
{/if}
