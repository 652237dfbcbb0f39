<script lang="ts">
	import Clock from '@lucide/svelte/icons/clock';
	import { tick } from 'svelte';
	import { urlState } from '$lib/shared/navigation/url-state';
	import type { Action } from '$lib/ui/action';
	import Menu from '$lib/ui/Menu.svelte';
	import { minutesAgo, today } from './time-bounds';
	import TimeBound from './TimeBound.svelte';

	let wantsFields = $state(false);
	let fields = $state<HTMLElement>();

	const isSet = $derived(Boolean(urlState.get('from') || urlState.get('to')));

	function since(from: string | null): void {
		wantsFields = false;
		urlState.setFilter({ from, to: null });
	}

	async function showFields(): Promise<void> {
		wantsFields = true;
		await tick();
		fields?.querySelector('input')?.focus();
	}

	const choices: Action[] = $derived([
		{ label: 'Last 15 minutes', run: () => since(minutesAgo(15)) },
		{ label: 'Last hour', run: () => since(minutesAgo(60)) },
		{ label: 'Today', run: () => since(today()) },
		{ label: 'Last 24 hours', run: () => since(minutesAgo(24 * 60)) },
		{ label: 'Last 7 days', run: () => since(minutesAgo(7 * 24 * 60)) },
		{ label: 'Choose a range…', run: showFields },
		...(isSet || wantsFields ? [{ label: 'Any time', run: () => since(null) }] : [])
	]);
</script>

<Menu
	label={isSet ? 'Time range' : 'Any time'}
	actions={choices}
	look={{ icon: Clock, class: 'font-normal max-sm:w-40 max-sm:grow' }}
/>
{#if wantsFields || isSet}
	<div
		bind:this={fields}
		class="flex flex-wrap gap-x-3 gap-y-2 max-sm:w-full"
		onfocusin={() => (wantsFields = true)}
	>
		<TimeBound bound="from" label="From" />
		<TimeBound bound="to" label="To" />
	</div>
{/if}
