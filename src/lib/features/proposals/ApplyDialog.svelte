<script lang="ts">
	import { untrack } from 'svelte';
	import type { Proposal } from '$lib/contract/proposal';
	import { counted } from '$lib/contract/wording';
	import OperationDialog from '$lib/shared/operations/OperationDialog.svelte';
	import type { Review } from './review.svelte';

	interface Props {
		proposal: Proposal;
		review: Review;
		onclose: () => void;
	}

	let { proposal, review, onclose }: Props = $props();

	/** The version that was on show. The server refuses it if a later one arrives behind the dialog. */
	const { id, occ_lock } = untrack(() => proposal);
	const { leftOut, unfit } = $derived(review);
</script>

<OperationDialog
	title="Apply the proposal"
	description={proposal.title}
	submitLabel="Apply {counted(review.taken, 'step')}"
	request={review.isChecked
		? { kind: 'apply_proposal', proposal_id: id, occ_lock, except_steps: review.except }
		: null}
	accepts={() => true}
	{onclose}
>
	<p>
		It is one change, which you can undo.
		{#if leftOut.length > 0}You have left out {counted(leftOut.length, 'step')}.{/if}
		{#if !review.isChecked}
			<span class="text-muted">Checking the others…</span>
		{:else if unfit.length > 0}
			<span class="text-warning">
				{counted(unfit.length, 'step does', 'steps do')} not fit, and will be left out.
			</span>
		{/if}
	</p>
</OperationDialog>
