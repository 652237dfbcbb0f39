<!-- @component A proposal's reason, first steps and warnings. It previews the proposal while it is in view. -->
<script lang="ts">
	import { createQuery } from '@tanstack/svelte-query';
	import type { RowOfSort } from '$lib/contract/inbox';
	import { counted } from '$lib/contract/wording';
	import DistinctPairs from '$lib/shared/operations/DistinctPairs.svelte';
	import GroupWarnings from '$lib/shared/operations/GroupWarnings.svelte';
	import LeftUntagged from '$lib/shared/operations/LeftUntagged.svelte';
	import RuleEffects from '$lib/shared/operations/RuleEffects.svelte';
	import StepText from '../proposals/StepText.svelte';
	import type { Inbox } from './inbox.svelte';
	import { STEPS_SHOWN } from './proposal';
	import { MOST_STEPS_PREVIEWED, previewProposal } from './proposal-preview';

	let { row, inbox }: { row: RowOfSort<'proposal'>; inbox: Inbox } = $props();

	let isInView = $state(false);
	const id = $derived(row.id);
	const listed = $derived(row.proposal);
	const isWanted = $derived(isInView || inbox.current?.id === id);
	const query = createQuery(() => ({
		queryKey: ['inbox', id, listed.occ_lock],
		queryFn: ({ signal }) => previewProposal(listed, signal),
		enabled: isWanted && listed.step_count <= MOST_STEPS_PREVIEWED,
		gcTime: 0
	}));
	const preview = $derived(query.data);
	const outcome = $derived(preview?.effect);
	const { reason, first_steps, step_count } = $derived(preview?.proposal ?? listed);
	const steps = $derived(preview?.proposal.steps?.slice(0, STEPS_SHOWN));

	$effect(() => {
		if (!preview) return;
		const key = id;
		inbox.previews.set(key, preview);
		return () => inbox.previews.delete(key);
	});

	function watch(element: Element): () => void {
		const observer = new IntersectionObserver((seen) => (isInView = !!seen.at(-1)?.isIntersecting));
		observer.observe(element);
		return () => observer.disconnect();
	}
</script>

<div {@attach watch} class="mt-1.5 flex flex-col gap-1.5">
	{#if reason}<p><span class="text-muted">Why:</span> <bdi>{reason}</bdi></p>{/if}
	<div class="flex flex-col gap-1 border-l-2 pl-2.5">
		{#each steps ?? [] as step, at (at)}
			<StepText step={step.reason === reason ? { ...step, reason: null } : step} />
			{#if step.problem}<p class="text-warning">{step.problem}</p>{/if}
		{:else}
			{#each first_steps as text, at (at)}<p>{text}</p>{/each}
		{/each}
		{#if step_count > STEPS_SHOWN}
			<p class="text-muted">and {counted(step_count - STEPS_SHOWN, 'more step')}</p>
		{/if}
	</div>
	{#if outcome}
		<LeftUntagged effect={outcome} />
		<GroupWarnings effect={outcome} />
		{#if outcome.distinct_pairs}<DistinctPairs pairs={outcome.distinct_pairs} />{/if}
		<RuleEffects effect={outcome} />
	{/if}
</div>
