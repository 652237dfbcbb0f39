<script lang="ts">
	import { untrack } from 'svelte';
	import { urlState } from '$lib/shared/navigation/url-state';
	import Button from '$lib/ui/Button.svelte';
	import Dialog from '$lib/ui/Dialog.svelte';
	import Field from '$lib/ui/Field.svelte';
	import { formatMoment, toLocalField, zoneAt } from '$lib/ui/format';
	import Input from '$lib/ui/Input.svelte';
	import { timeIn } from '../address';
	import type { Player } from '../playback/player.svelte';
	import { DAY, HOUR, iso, SECOND } from '../time';

	let { player, onreopen, onclose }: { player: Player; onreopen: () => void; onclose: () => void } =
		$props();

	const LENGTHS = {
		'Last hour': HOUR,
		'Last 24 hours': DAY,
		'Last 7 days': 7 * DAY,
		'Last 30 days': 30 * DAY
	};

	const { range, window } = untrack(() => player);
	const opened = performance.now();
	const now = (): number => Math.max(Date.now(), range.to + performance.now() - opened);
	const presets = Object.entries(LENGTHS).filter(
		([, length]) => length <= range.to - range.from + HOUR
	);
	const earliest = formatMoment(iso(range.from));

	let from = $state(toLocalField(window.from));
	let to = $state(timeIn('to') ? toLocalField(window.to) : '');
	let errors = $state<{ from?: string; to?: string }>({});

	async function choose(from?: number, to?: number): Promise<void> {
		const reopen = onreopen;
		onclose();
		await urlState.set({ from: from && iso(from), to: to && iso(to), at: null, page: null });
		// The address may be as it was, and yet stand for a later "now".
		reopen();
	}

	function submit(): void {
		const [start, end] = [Date.parse(from), to ? Date.parse(to) : undefined];
		if (!start) errors = { from: 'Give a date and a time.' };
		else if (start + SECOND <= range.from)
			errors = { from: `Nothing before ${earliest} can be played.` };
		else if (start >= now()) errors = { from: 'The window must start in the past.' };
		else if (end !== undefined && !(end > start))
			errors = { to: 'The window must end after it starts.' };
		else void choose(start, end);
	}
</script>

<Dialog
	title="Choose a window"
	description="This source can be played from {earliest} until now. Times are in {zoneAt(
		window.from
	)}."
	isChanged={false}
	submitLabel="Open window"
	{onclose}
	onsubmit={submit}
>
	<div class="flex flex-wrap gap-2">
		<Button size="sm" onclick={() => choose()}>Recent activity</Button>
		{#each presets as [label, length] (label)}
			<Button size="sm" onclick={() => choose(now() - length)}>{label}</Button>
		{/each}
	</div>
	<div class="grid gap-4 sm:grid-cols-2">
		<Field label="From" error={errors.from}>
			<Input type="datetime-local" step="1" bind:value={from} />
		</Field>
		<Field label="To" hint="Leave it empty to play up to now." error={errors.to}>
			<Input type="datetime-local" step="1" bind:value={to} />
		</Field>
	</div>
</Dialog>
