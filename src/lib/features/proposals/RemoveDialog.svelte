<script lang="ts">
	import { untrack } from 'svelte';
	import type { Proposal } from '$lib/contract/proposal';
	import { counted } from '$lib/contract/wording';
	import { api } from '$lib/shared/api/client';
	import { formatNumber } from '$lib/ui/format';
	import type { Review } from './review.svelte';
	import SaveDialog from './SaveDialog.svelte';
	import StepText from './StepText.svelte';

	const MOST_LISTED = 8;

	interface Props {
		proposal: Proposal;
		review: Review;
		onclose: () => void;
	}

	let { proposal, review, onclose }: Props = $props();

	// The places and their version are taken together.
	const { id, occ_lock, step_count } = untrack(() => proposal);
	const steps = untrack(() => [...review.leftOut, ...review.unfit]);
	const body = { occ_lock, remove_steps: steps.map(({ place }) => place) };
	const isAll = steps.length === step_count;
</script>

<SaveDialog
	title="Remove {counted(steps.length, 'step')}"
	description={isAll
		? 'A proposal needs at least one step. Withdraw it instead.'
		: `The proposal keeps ${counted(step_count - steps.length, 'step')}. This cannot be undone.`}
	submitLabel="Remove"
	danger
	focusesCancel
	disabled={isAll}
	save={() => api('PATCH /api/proposals/{id}', { path: { id }, body })}
	{onclose}
>
	<ul class="flex flex-col gap-1 wrap-anywhere">
		{#each steps.slice(0, MOST_LISTED) as step (step.id)}
			<li><StepText step={{ ...step, tags: [] }} /></li>
		{/each}
		{#if steps.length > MOST_LISTED}
			<li class="text-muted">and {formatNumber(steps.length - MOST_LISTED)} more</li>
		{/if}
	</ul>
</SaveDialog>
