<script lang="ts">
	import type { Tag } from '$lib/contract/tag';
	import { counted } from '$lib/contract/wording';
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
	import TagTimes from './TagTimes.svelte';

	let { tag }: { tag: Tag } = $props();

	const actions = new TagActions();
	offerActions(() => actions.on([tag]));
</script>

<PageHeader title={tag.text} parent={{ label: 'Tags', href: '/aoh/tags' }}>
	{#snippet meta()}
		{#if tag.status === 'active'}<span class="shrink-0">
				{counted(tag.usage_count, 'item')}
			</span>{/if}
		<TagBadges {tag} /><TagServiceBadge {tag} />{/snippet}
	{#if tag.status === 'active'}<TagMarks {tag} />{/if}
	{#each actions.structural([tag]) as action (action.label)}<ActionButton
			{action}
			class="max-sm:px-2 max-sm:*:hidden"
		/>{/each}
</PageHeader>

<div class="gutter hidden flex-col gap-2 border-b py-3 has-[*]:flex">
	<TagNotices {tag} {actions} />
</div>

<div class="grow lg:grid lg:grid-cols-[1fr_20rem] lg:grid-rows-[auto_1fr]">
	<div
		class="gutter grid grid-cols-2 pt-2 sm:max-lg:grid-cols-4 lg:col-start-2 lg:grid-cols-1 lg:border-l"
	>
		{#if tag.status === 'active'}<LikelyDuplicates {tag} {actions} />{/if}
		<TagFacts {tag} {actions} />
	</div>
	<div class="min-w-0 [--inset:--spacing(4)] md:[--inset:--spacing(6)] lg:row-[1/3]">
		{#if tag.status === 'active'}<TagItems {tag} /><TagUsage {tag} />{/if}
		{#if may('staff')}
			<section aria-label="History">
				<h2 class="gutter flex h-12 items-center border-b font-semibold">History</h2>
				<HistoryList tagId={tag.id} />
			</section>
		{/if}
	</div>
	<div class="gutter flex flex-col gap-4 pb-5 lg:border-l">
		<TagTimes {tag} />
		{#if tag.status === 'active'}<RelatedTags {tag} />{/if}
	</div>
</div>

<TagDialogs
	{actions}
	ondone={({ kind }) => kind === 'delete_tag' && goto('/aoh/tags', { replaceState: true })}
/>
