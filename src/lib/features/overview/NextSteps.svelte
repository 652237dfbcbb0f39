<!-- @component The clean-up of a new library, in order, with what each step has left to do. -->
<script lang="ts">
	import type { Overview } from '$lib/contract/overview';
	import { USUAL_STEPS } from '$lib/contract/tidy';
	import { apiQuery } from '$lib/shared/api/query';
	import { sourcesQuery } from '$lib/shared/sources/queries';
	import Card from './Card.svelte';
	import StepRow from './StepRow.svelte';
	import { duplicatesStep, sourceStep, tidyStep, untaggedStep } from './steps';

	let { overview }: { overview: Overview } = $props();

	const filter = { system: false };
	// The dialog's own preview, so that the two counts agree.
	const tidy = apiQuery('POST /api/operations/preview', () => ({
		body: {
			kind: 'tidy_tags' as const,
			tag_filter: filter,
			steps: USUAL_STEPS,
			override_distinct: false
		},
		meta: { ignore: () => true }
	}));
	const duplicates = apiQuery('GET /api/overview/duplicates');
	const sources = sourcesQuery();
	let isTidying = $state(false);

	const steps = $derived.by(() => {
		const cleanUp = [
			tidyStep(tidy.data && (tidy.data.tidy ?? []), tidy.isError, () => (isTidying = true)),
			duplicatesStep(duplicates.data?.open, duplicates.isError),
			untaggedStep(overview.items.untagged)
		];
		const isCleanedUp = cleanUp.every(({ isDone }) => isDone);
		if (!sources.data) return cleanUp;
		return [...cleanUp, sourceStep(sources.data, overview.items.total, isCleanedUp)];
	});
	const next = $derived(steps.findIndex(({ isDone }) => !isDone));
</script>

<Card
	title="Next steps"
	hint={next < 0 ? 'All done' : 'A good order for a first clean-up'}
	class="lg:col-span-2"
>
	<ol class="flex grow flex-col">
		{#each steps as step, at (at)}<StepRow {step} number={at + 1} isNext={at === next} />{/each}
	</ol>
</Card>

{#if isTidying}
	{#await import('../tag-editing/tidy/TidyDialog.svelte') then { default: TidyDialog }}
		<TidyDialog
			title="Tidy all names"
			chosen={{ tags: [], matching: { filter, exceptIds: [], count: overview.tags.total } }}
			firstSteps={USUAL_STEPS}
			onclose={() => (isTidying = false)}
		/>
	{/await}
{/if}
