<script lang="ts">
	import { LIMITS } from '$lib/contract/limits';
	import type { Operation } from '$lib/contract/operation';
	import type { Proposal } from '$lib/contract/proposal';
	import { runOperation } from '$lib/shared/operations/run';
	import Dialog from '$lib/ui/Dialog.svelte';
	import Field from '$lib/ui/Field.svelte';
	import Input from '$lib/ui/Input.svelte';
	import { declineVerb, isMine } from './wording';

	interface Props {
		proposal: Proposal;
		onclose: () => void;
		ondone?: (operation: Operation) => void;
	}

	let { proposal, onclose, ondone }: Props = $props();

	let reason = $state('');
	const verb = $derived(declineVerb(proposal));
	const reader = $derived(isMine(proposal) ? 'Others' : proposal.created_by_name);

	const decline = () =>
		runOperation(
			{ kind: 'decline_proposal', proposal_id: proposal.id, reason: reason.trim() || undefined },
			{ onaccepted: onclose, ondone }
		);
</script>

<Dialog
	title="{verb} the proposal"
	description={proposal.title}
	submitLabel={verb}
	onsubmit={decline}
	{onclose}
>
	<Field label="Reason" optional hint="{reader} will see this. No tag is changed.">
		<Input bind:value={reason} maxlength={LIMITS.reasonLength} />
	</Field>
</Dialog>
