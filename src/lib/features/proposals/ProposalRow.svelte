<script lang="ts">
	import type { Proposal } from '$lib/contract/proposal';
	import { counted } from '$lib/contract/wording';
	import { proposalHref } from '$lib/shared/navigation/links';
	import Badge from '$lib/ui/Badge.svelte';
	import { formatNumber } from '$lib/ui/format';
	import RelativeTime from '$lib/ui/RelativeTime.svelte';
	import { statusOf } from './wording';

	let { proposal, onenter }: { proposal: Proposal; onenter: () => void } = $props();

	const { decision, reason } = $derived(proposal);
	const status = $derived(statusOf(proposal));
	const leftOut = $derived(decision?.except_steps.length);
</script>

<li
	class="gutter relative grid gap-x-8 gap-y-2 border-b py-3 wrap-anywhere hover:bg-canvas lg:grid-cols-2"
	onfocusin={onenter}
>
	<div class="min-w-0">
		<a
			data-title
			dir="auto"
			href={proposalHref(proposal.id)}
			class="rounded-xs font-semibold after:absolute after:inset-0"
		>
			{proposal.title}
		</a>
		<p class="mt-0.5 text-xs text-muted">
			{counted(proposal.step_count, 'step')} · {proposal.created_by_name} ·
			<RelativeTime time={proposal.created_at} />
		</p>
		{#if reason}<p class="mt-1 line-clamp-2"><bdi>{reason}</bdi></p>{/if}
	</div>
	<div class="min-w-0">
		{#if decision}
			<p class="text-muted">
				<Badge tone={status.tone}>{status.label}</Badge>
				by {decision.operation.created_by_name}
				<RelativeTime time={decision.operation.created_at} />
				{#if leftOut}· {formatNumber(leftOut)} left out{/if}
			</p>
			{#if decision.reason}<p class="mt-1 line-clamp-2"><bdi>{decision.reason}</bdi></p>{/if}
		{:else}
			{#each proposal.first_steps as text, at (at)}
				{#if text !== proposal.title}<p class="truncate text-muted">{text}</p>{/if}
			{/each}
		{/if}
	</div>
</li>
