<script lang="ts">
	import CircleCheck from '@lucide/svelte/icons/circle-check';
	import type { Proposal } from '$lib/contract/proposal';
	import { counted } from '$lib/contract/wording';
	import Toast from '$lib/ui/Toast.svelte';
	import { proposalHref } from '../navigation/links';

	interface Props {
		proposal: Proposal;
		isAdded: boolean;
		closeToast?: () => void;
	}

	let { proposal, isAdded, closeToast }: Props = $props();
</script>

<Toast
	icon={CircleCheck}
	iconClass="text-success"
	message={isAdded
		? `Added to the proposal, which has ${counted(proposal.step_count, 'step')}`
		: 'Proposed. An administrator will decide.'}
	{closeToast}
>
	<a class="link" href={proposalHref(proposal.id)} onclick={closeToast}>
		<bdi>{proposal.title}</bdi>
	</a>
</Toast>
