<script lang="ts">
	import Lightbulb from '@lucide/svelte/icons/lightbulb';
	import type { Operation } from '$lib/contract/operation';
	import type { ProposalRef } from '$lib/contract/proposal';
	import { proposalHref } from '$lib/shared/navigation/links';
	import Toast from '$lib/ui/Toast.svelte';

	interface Props {
		operation: Operation;
		proposal: ProposalRef;
		closeToast?: () => void;
	}

	let { operation, proposal, closeToast }: Props = $props();

	const verb = $derived(operation.kind === 'apply_proposal' ? 'applied' : 'declined');
</script>

<Toast
	icon={Lightbulb}
	iconClass="text-accent-ink"
	message="{operation.created_by_name} {verb} your proposal"
	{closeToast}
>
	<a class="link" dir="auto" href={proposalHref(proposal.id)}>{proposal.title}</a>
	{#if operation.reason}<p dir="auto" class="line-clamp-3 text-muted">{operation.reason}</p>{/if}
</Toast>
