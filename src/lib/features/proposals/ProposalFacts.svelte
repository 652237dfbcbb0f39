<!-- @component Who proposed it and why, what became of it, and what a reviewer should know first. -->
<script lang="ts">
	import type { Proposal } from '$lib/contract/proposal';
	import { counted } from '$lib/contract/wording';
	import { may } from '$lib/shared/account/account';
	import { operationHref } from '$lib/shared/navigation/links';
	import Notice from '$lib/ui/Notice.svelte';
	import RelativeTime from '$lib/ui/RelativeTime.svelte';
	import type { Review } from './review.svelte';
	import { isMine, statusOf } from './wording';

	let { proposal, review }: { proposal: Proposal; review: Review } = $props();

	const { decision, reason, step_count } = $derived(proposal);
</script>

<div class="gutter flex flex-col gap-3 border-b py-5 wrap-anywhere *:max-w-3xl">
	<div>
		<h2 class="text-xl font-semibold tracking-tight"><bdi>{proposal.title}</bdi></h2>
		<p class="mt-1 text-muted">
			{counted(step_count, 'step')}, proposed by {proposal.created_by_name}
			<RelativeTime time={proposal.created_at} />
			{#if !decision && !may('administrator')}· Waiting for an administrator{/if}
		</p>
	</div>
	{#if reason}<p class="whitespace-pre-line"><bdi>{reason}</bdi></p>{/if}
	{#if decision}
		{@const { operation, except_steps } = decision}
		<Notice>
			<p>
				<span class="font-medium">{statusOf(proposal).label} by {operation.created_by_name}</span>
				<RelativeTime time={operation.created_at} />{#if except_steps.length > 0}, with {counted(
						except_steps.length,
						'step'
					)} left out{/if}.
				<a class="link" href={operationHref(operation.id)}>See it in History</a>
			</p>
			{#if decision.reason}<p class="whitespace-pre-line"><bdi>{decision.reason}</bdi></p>{/if}
		</Notice>
	{:else if review.wasEdited && !isMine(proposal)}
		<Notice tone="warning">
			<p role="alert">
				{proposal.created_by_name} has edited this proposal since you opened it. Check the steps and their
				ticks again.
			</p>
		</Notice>
	{/if}
</div>
