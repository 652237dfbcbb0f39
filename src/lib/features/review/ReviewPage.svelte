<script lang="ts">
	import Inbox from '@lucide/svelte/icons/inbox';
	import type { Tag } from '$lib/contract/tag';
	import { offerActions } from '$lib/shared/actions/offered.svelte';
	import { urlState } from '$lib/shared/navigation/url-state';
	import UrlPagination from '$lib/shared/navigation/UrlPagination.svelte';
	import { POLICY_HREF, policyQuery } from '$lib/shared/policy.svelte';
	import { tagsQuery } from '$lib/shared/tags/queries';
	import Button from '$lib/ui/Button.svelte';
	import EmptyState from '$lib/ui/EmptyState.svelte';
	import { formatNumber } from '$lib/ui/format';
	import NotLoaded from '$lib/ui/NotLoaded.svelte';
	import PageHeader from '$lib/ui/PageHeader.svelte';
	import { Selection } from '$lib/ui/selection.svelte';
	import SelectionBar from '$lib/ui/SelectionBar.svelte';
	import { pendingPairsQuery } from '../duplicates/queries';
	import { TagActions } from '../tag-editing/actions.svelte';
	import TagDialogs from '../tag-editing/TagDialogs.svelte';
	import { verdicts } from './actions';
	import PendingRow from './PendingRow.svelte';
	import SelectPending from './SelectPending.svelte';

	const pending = tagsQuery(() => ({
		pending: true,
		sort: 'created_at,asc',
		page: urlState.pageNumber,
		size: 50
	}));
	const pairs = pendingPairsQuery();
	const policy = policyQuery();
	const dialogs = new TagActions();

	const tags = $derived(pending.data?.data ?? []);
	const selection = new Selection<Tag>(() => tags);
	const actions = $derived(verdicts(selection.rows, dialogs, () => selection.clear()));
	offerActions(() => actions);
</script>

<PageHeader
	title="Review"
	tally={pending.data && `${formatNumber(pending.data.page.total_records)} waiting`}
/>

{#if pending.data?.page.total_records === 0}
	<EmptyState
		icon={Inbox}
		title="No tags await review"
		description={policy.data?.creation === 'review'
			? 'The tags that editors create appear here, to be approved, merged or rejected.'
			: 'To review the tags that editors create, turn on review in the policy.'}
	>
		<Button href={POLICY_HREF}>Open the policy</Button>
	</EmptyState>
{:else if pending.data}
	<div class="gutter flex flex-wrap items-center justify-between gap-x-4 border-b py-2 text-muted">
		<SelectPending shown={tags} total={pending.data.page.total_records} {selection} />
		<p>Oldest first. Editors can already use these tags. Rejecting a tag retires it.</p>
	</div>
	<div class={[selection.rows.length > 0 && 'pb-24']}>
		<ul aria-label="Tags awaiting review" aria-busy={pending.isPlaceholderData}>
			{#each tags as tag (tag.id)}
				<PendingRow {tag} pairs={pairs.data?.rows ?? []} {selection} {dialogs} />
			{/each}
		</ul>
		<UrlPagination label="Pages of tags" page={pending.data.page} />
	</div>
{:else}
	<NotLoaded what="The queue" query={pending} />
{/if}

<SelectionBar count={selection.rows.length} {actions} onclear={() => selection.clear()} />
<TagDialogs actions={dialogs} ondone={() => selection.clear()} />
