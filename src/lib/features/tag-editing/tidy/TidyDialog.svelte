<script lang="ts">
	import { untrack } from 'svelte';
	import { SvelteMap } from 'svelte/reactivity';
	import type { Effect } from '$lib/contract/operation';
	import { describeRule } from '$lib/contract/rule';
	import type { TidyRow, TidyStep } from '$lib/contract/tidy';
	import { may } from '$lib/shared/account/account';
	import OperationDialog from '$lib/shared/operations/OperationDialog.svelte';
	import KeepDoingThis from '$lib/shared/rules/KeepDoingThis.svelte';
	import Stats from '$lib/ui/Stats.svelte';
	import { nameOrCount, selectionOf, type Chosen } from '../chosen';
	import type { DialogProps } from '../dialog';
	import { Recipe } from './recipe.svelte';
	import RecipeFields from './RecipeFields.svelte';
	import TidyTable from './TidyTable.svelte';

	interface Props extends DialogProps {
		chosen: Chosen;
		title?: string;
		firstSteps?: TidyStep[];
	}

	let { chosen, firstSteps, ...dialog }: Props = $props();

	let recipe = $state.raw(new Recipe(untrack(() => firstSteps)));
	const { steps } = $derived(recipe);
	let as_rule = $state(false);
	let override_distinct = $state(false);
	const leftOut = new SvelteMap<string, TidyRow>();
	const selection = $derived(selectionOf(chosen));
	const except_ids = $derived([...(selection.except_ids ?? []), ...leftOut.keys()]);

	function statsOf({ tidy = [], children_moved = 0 }: Effect): Record<string, number | null> {
		const merged = tidy.filter(({ merges_into, problem }) => merges_into && !problem).length;
		const refused = tidy.filter(({ problem }) => problem).length;
		return {
			Renamed: tidy.length - merged - refused || null,
			Merged: merged || null,
			'Cannot be changed': refused || null,
			'Left out': leftOut.size || null,
			'Children moved': children_moved || null
		};
	}
</script>

<OperationDialog
	title="Tidy {nameOrCount(chosen)}"
	description="Tags that end up with the same name are merged. Old names become aliases."
	size="xl"
	submitLabel="Tidy"
	request={steps.length > 0
		? { kind: 'tidy_tags', ...selection, except_ids, steps, override_distinct, as_rule }
		: null}
	bind:overridesDistinct={override_distinct}
	accepts={({ tidy = [] }) => as_rule || tidy.some(({ problem }) => !problem)}
	{...dialog}
>
	<RecipeFields bind:recipe />
	{#if may('administrator')}<KeepDoingThis
			bind:checked={as_rule}
			hint="Tidy every new name in the same way, as it arrives."
			sentence={steps.length > 0 ? describeRule({ steps }) : undefined}
		/>{/if}
	{#snippet preview(effect)}
		{@const stats = statsOf(effect)}
		{#if Object.values(stats).some(Boolean)}
			<Stats {stats} />
			<TidyTable rows={effect.tidy ?? []} {leftOut} />
		{:else}
			<p>These steps do not change any names{as_rule ? ' today' : ''}.</p>
		{/if}
	{/snippet}
</OperationDialog>
