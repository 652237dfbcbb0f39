<script lang="ts">
	import { MediaQuery } from 'svelte/reactivity';
	import type { Tag } from '$lib/contract/tag';
	import { counted } from '$lib/contract/wording';
	import { may } from '$lib/shared/account/account';
	import { offerActions } from '$lib/shared/actions/offered.svelte';
	import { proposalMenu } from '$lib/shared/proposals/offer';
	import TagBadges from '$lib/shared/tags/TagBadges.svelte';
	import { tagTree } from '$lib/shared/tags/tree.svelte';
	import ActionButton from '$lib/ui/ActionButton.svelte';
	import Menu from '$lib/ui/Menu.svelte';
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
	import TagGroup from './TagGroup.svelte';
	import TagItems from './TagItems.svelte';
	import TagNotices from './TagNotices.svelte';
	import TagPlace from './TagPlace.svelte';
	import TagTimes from './TagTimes.svelte';

	let { tag }: { tag: Tag } = $props();

	const FACTS = 'gutter grid grid-cols-2 pt-2 sm:max-lg:grid-cols-4 lg:grid-cols-1';

	const isWide = new MediaQuery('min-width: 64rem');
	const isActive = $derived(tag.status === 'active');
	const hasChildren = $derived(tagTree.forest.childrenOf(tag.id).length > 0);
	const actions = new TagActions();
	offerActions(() => actions.on([tag]));

	const menu = proposalMenu();
	const inTree = $derived(
		isActive && !tag.is_system
			? [actions.setParent({ tags: [tag] }), actions.setColour(tag), actions.group({ tags: [tag] })]
			: []
	);
</script>

<PageHeader title={tag.text} parent={{ label: 'Tags', href: '/aoh/tags' }}>
	{#snippet meta()}
		{#if isActive && (tag.usage_count > 0 || !hasChildren)}<span class="shrink-0">
				{counted(tag.usage_count, 'item')}
			</span>{/if}
		<TagBadges {tag} /><TagServiceBadge {tag} />{/snippet}
	{#if isActive}<TagMarks {tag} />{/if}
	{#if menu}<Menu
			label={menu}
			actions={[...actions.on([tag]), ...inTree]}
			look={{ variant: 'secondary' }}
		/>{:else}{#each actions.structural([tag]) as action (action.label)}<ActionButton
				{action}
				class="max-sm:px-2 max-sm:*:hidden"
			/>{/each}{/if}
</PageHeader>

<div class="gutter hidden flex-col gap-2 border-b py-3 has-[*]:flex">
	<TagNotices {tag} {actions} />
</div>

<!-- Its place and its items come first, in one column or in two. -->
<div class="grow [--inset:--spacing(4)] md:[--inset:--spacing(6)] lg:grid lg:grid-cols-[1fr_20rem]">
	<div class="min-w-0">
		{#if !isWide.current}<div class={[FACTS, 'empty:hidden']}>{@render place()}</div>{/if}
		{#if isActive}<TagItems {tag} />{/if}
		{#if !isWide.current}<div class={[FACTS, 'border-t']}>{@render facts()}</div>{/if}
		{#if isActive}<TagUsage {tag} />{/if}
		{#if may('staff')}
			<section aria-label="History" class={['-mt-px', isActive && 'border-t']}>
				<h2 class="gutter flex h-12 items-center border-b font-semibold">History</h2>
				<HistoryList tagId={tag.id} />
			</section>
		{/if}
	</div>
	<div class="min-w-0 lg:border-l">
		{#if isWide.current}<div class={FACTS}>{@render place()}{@render facts()}</div>{/if}
		<div class="gutter flex flex-col gap-4 pb-5">
			<TagTimes {tag} />
			{#if isActive}<RelatedTags {tag} />{/if}
		</div>
	</div>
</div>

{#snippet place()}
	{#if isActive && !tag.is_system}<TagPlace {tag} {actions} /><TagGroup {tag} {actions} />{/if}
{/snippet}

{#snippet facts()}
	{#if isActive}<LikelyDuplicates {tag} {actions} />{/if}
	<TagFacts {tag} {actions} />
{/snippet}

<TagDialogs
	{actions}
	ondone={({ kind }) => kind === 'delete_tag' && goto('/aoh/tags', { replaceState: true })}
/>
