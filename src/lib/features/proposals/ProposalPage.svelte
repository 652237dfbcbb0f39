<script lang="ts">
	import Check from '@lucide/svelte/icons/check';
	import Pencil from '@lucide/svelte/icons/pencil';
	import Trash from '@lucide/svelte/icons/trash-2';
	import X from '@lucide/svelte/icons/x';
	import { untrack } from 'svelte';
	import { counted } from '$lib/contract/wording';
	import { may } from '$lib/shared/account/account';
	import { offerActions } from '$lib/shared/actions/offered.svelte';
	import { isNotFound } from '$lib/shared/api/client';
	import { PROPOSALS_HREF } from '$lib/shared/navigation/links';
	import type { Action } from '$lib/ui/action';
	import ActionButton from '$lib/ui/ActionButton.svelte';
	import Badge from '$lib/ui/Badge.svelte';
	import Button from '$lib/ui/Button.svelte';
	import EmptyState from '$lib/ui/EmptyState.svelte';
	import NotLoaded from '$lib/ui/NotLoaded.svelte';
	import PageHeader from '$lib/ui/PageHeader.svelte';
	import ApplyDialog from './ApplyDialog.svelte';
	import CopyLink from './CopyLink.svelte';
	import DeclineDialog from './DeclineDialog.svelte';
	import EditDialog from './EditDialog.svelte';
	import ProposalFacts from './ProposalFacts.svelte';
	import RemoveDialog from './RemoveDialog.svelte';
	import { Review } from './review.svelte';
	import StepTable from './StepTable.svelte';
	import { declineVerb, isMine, statusOf } from './wording';

	let { id }: { id: string } = $props();

	const review = new Review(untrack(() => id));
	const { proposal, query } = $derived(review);
	const isOpen = $derived(proposal?.status === 'open');
	const mayEdit = $derived(!!proposal && isOpen && isMine(proposal) && may('editor'));
	const mayDecide = $derived(mayEdit || (isOpen && may('administrator')));

	let dialog = $state<'apply' | 'decline' | 'edit' | 'remove'>();
	const opening = (name: typeof dialog) => () => (dialog = name);

	/** A dialog may have saved an edit, or been refused because of someone else's. */
	function onclose(): void {
		dialog = undefined;
		void query.refetch();
	}

	const edit: Action = { label: 'Edit', icon: Pencil, keys: 'e', run: opening('edit') };
	const decline: Action = $derived({
		label: proposal ? declineVerb(proposal) : '',
		icon: X,
		keys: 'n',
		run: opening('decline')
	});
	const apply: Action = $derived({
		label: `Apply ${counted(review.taken, 'step')}`,
		icon: Check,
		keys: 'y',
		role: 'administrator',
		disabled: review.taken === 0,
		run: opening('apply')
	});
	const remove: Action = $derived({
		label: 'Remove unticked steps',
		icon: Trash,
		disabled: review.except.length === 0,
		run: opening('remove')
	});
	offerActions(() => [...(mayDecide ? [apply, decline] : []), ...(mayEdit ? [edit, remove] : [])]);
</script>

<PageHeader title="Proposal" parent={{ label: 'Proposals', href: PROPOSALS_HREF }}>
	{#snippet meta()}
		{#if proposal}
			{@const { label, tone } = statusOf(proposal)}
			<Badge {tone}>{label}</Badge>
		{/if}
	{/snippet}
	{#if proposal}<CopyLink {id} />{/if}
	{#if mayEdit}<ActionButton compact action={edit} />{/if}
	{#if mayDecide}
		<ActionButton compact action={decline} />
		<ActionButton action={apply} variant="primary" class="tabular-nums" />
	{/if}
</PageHeader>

{#if proposal}
	<ProposalFacts {proposal} {review} />
	<StepTable {review} hasTicks={mayDecide}>
		{#if mayEdit && !remove.disabled}<ActionButton compact action={remove} variant="ghost" />{/if}
	</StepTable>
	{#if dialog === 'apply'}
		<ApplyDialog {proposal} {review} {onclose} />
	{:else if dialog === 'decline'}
		<DeclineDialog {proposal} {onclose} />
	{:else if dialog === 'edit'}
		<EditDialog {proposal} {onclose} />
	{:else if dialog === 'remove'}
		<RemoveDialog {proposal} {review} {onclose} />
	{/if}
{:else if isNotFound(query.error)}
	<EmptyState
		title="This proposal does not exist"
		description="The link may be mistyped, or belong to another tenant."
	>
		<Button href={PROPOSALS_HREF}>See all proposals</Button>
	</EmptyState>
{:else}
	<NotLoaded what="This proposal" {query} />
{/if}
