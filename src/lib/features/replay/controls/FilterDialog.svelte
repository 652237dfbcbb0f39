<script lang="ts">
	import { untrack } from 'svelte';
	import { urlState } from '$lib/shared/navigation/url-state';
	import Button from '$lib/ui/Button.svelte';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import Dialog from '$lib/ui/Dialog.svelte';
	import Field from '$lib/ui/Field.svelte';
	import { toLocalField, zoneAt } from '$lib/ui/format';
	import Input from '$lib/ui/Input.svelte';
	import { chosenFilter, momentOf } from '../address';
	import { tableLabel } from '../engine/labels';
	import type { Player } from '../playback/player.svelte';
	import { iso } from '../time';

	let { player, onclose }: { player: Player; onclose: () => void } = $props();

	const filter = chosenFilter();
	const { frame, window, connection } = untrack(() => player);
	const known = [
		...(frame?.tables.map(({ name }) => name) ?? []),
		...connection.tables,
		...(filter?.tables ?? [])
	];
	const names = [...new Set(known)].filter(Boolean).sort();

	let chosen = $state(
		Object.fromEntries(names.map((name) => [name, filter?.tables.includes(name) ?? false]))
	);
	let since = $state(toLocalField(filter?.since.getTime() ?? window.from));
	let others = $state('');
	let error = $state<string>();

	function apply(tables: string[]): void {
		const time = Date.parse(since);
		if (tables.length > 0 && !time) error = 'Give a date and a time.';
		else {
			void urlState.set({
				...momentOf(player),
				thin: tables,
				since: tables.length > 0 ? iso(time) : null,
				page: null
			});
			onclose();
		}
	}
</script>

<Dialog
	title="Table filter"
	description="Leave out the old rows of large tables, so that the replay loads faster. Other tables are loaded in full."
	isChanged={false}
	submitLabel="Apply"
	{onclose}
	onsubmit={() =>
		apply([...names.filter((name) => chosen[name]), ...others.split(/[\s,]+/).filter(Boolean)])}
>
	<fieldset class="flex flex-col gap-1">
		<legend class="mb-1 font-medium">In these tables</legend>
		{#each names as name (name)}
			<Checkbox bind:checked={chosen[name]}>{tableLabel(name)}</Checkbox>
		{:else}
			<p class="text-muted">No tables are known for this source yet.</p>
		{/each}
	</fieldset>
	{#if !frame}
		<Field label="Other tables" hint="Such as gis.track, with commas between them.">
			<Input bind:value={others} />
		</Field>
	{/if}
	<Field label="Leave out rows last changed before" hint="In {zoneAt(window.from)}." {error}>
		<Input type="datetime-local" step="1" bind:value={since} />
	</Field>
	{#snippet footer()}
		{#if filter}
			<Button variant="ghost" class="mr-auto" onclick={() => apply([])}>Clear filter</Button>
		{/if}
	{/snippet}
</Dialog>
