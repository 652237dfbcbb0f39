<script lang="ts">
	import type { Tag } from '$lib/contract/tag';
	import { may } from '$lib/shared/account/account';
	import { offerActions } from '$lib/shared/actions/offered.svelte';
	import TagBadges from '$lib/shared/tags/TagBadges.svelte';
	import ActionButton from '$lib/ui/ActionButton.svelte';
	import PageHeader from '$lib/ui/PageHeader.svelte';
	import { goto } from '$app/navigation';
	import RelatedTags from '../discovery/RelatedTags.svelte';
	import TagMarks from '../discovery/TagMarks.svelte';
	import TagUsage from '../discovery/TagUsage.svelte';
	import HistoryList from '../history/HistoryList.svelte';
	import { TagActions } from '../tag-editing/actions.svelte';
	import TagDialogs from '../tag-editing/TagDialogs.svelte';
	import TagServiceBadge from '../tag-service/TagServiceBadge.svelte';
	import LikelyDuplicates from './LikelyDuplicates.svelte';
	import TagFacts from './TagFacts.svelte';
	import TagItems from './TagItems.svelte';
	import TagNotices from './TagNotices.svelte';

	let { tag }: { tag: Tag } = $props();

	const actions = new TagActions();
	offerActions(() => actions.on([tag]));
</script>

<PageHeader title={tag.text} parent={{ label: 'Tags', href: '/aoh/tags' }}>
	{#snippet meta()}<TagBadges {tag} /><TagServiceBadge {tag} />{/snippet}
	{#if tag.status === 'active'}<TagMarks {tag} />{/if}
	{#each actions.structural([tag]) as action (action.label)}<ActionButton
			{action}
			class="max-sm:*:hidden"
		/>{/each}
</PageHeader>

<div class="gutter hidden flex-col gap-2 border-b py-3 has-[*]:flex">
	<TagNotices {tag} {actions} />
</div>

<div class="flex grow max-lg:flex-col lg:flex-row-reverse">
	<div class="gutter flex shrink-0 flex-col gap-4 pt-2 pb-5 max-lg:border-b lg:w-80 lg:border-l">
		{#if tag.status === 'active'}<LikelyDuplicates {tag} {actions} />{/if}
		<TagFacts {tag} {actions} />
		{#if tag.status === 'active'}<RelatedTags {tag} />{/if}
	</div>
	<div class="min-w-0 flex-1 [--inset:--spacing(4)] md:[--inset:--spacing(6)]">
		{#if tag.status === 'active'}<TagUsage {tag} /><TagItems {tag} />{/if}
		{#if may('staff')}
			<section aria-label="History">
				<h2 class="gutter flex h-12 items-center border-b font-semibold">History</h2>
				<HistoryList tagId={tag.id} />
			</section>
		{/if}
	</div>
</div>

<TagDialogs
	{actions}
	ondone={({ kind }) => kind === 'delete_tag' && goto('/aoh/tags', { replaceState: true })}
/>
