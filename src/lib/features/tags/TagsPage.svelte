<script lang="ts">
	import ListTree from '@lucide/svelte/icons/list-tree';
	import type { Tag } from '$lib/contract/tag';
	import { offerActions } from '$lib/shared/actions/offered.svelte';
	import ExportMenu from '$lib/shared/export/ExportMenu.svelte';
	import UrlPagination from '$lib/shared/navigation/UrlPagination.svelte';
	import { NewTagRules } from '$lib/shared/policy.svelte';
	import { tagsQuery } from '$lib/shared/tags/queries';
	import { TREE_HREF } from '$lib/shared/tags/tree.svelte';
	import ActionButton from '$lib/ui/ActionButton.svelte';
	import Button from '$lib/ui/Button.svelte';
	import { formatNumber } from '$lib/ui/format';
	import NotLoaded from '$lib/ui/NotLoaded.svelte';
	import PageHeader from '$lib/ui/PageHeader.svelte';
	import { Selection } from '$lib/ui/selection.svelte';
	import SelectionBar from '$lib/ui/SelectionBar.svelte';
	import EmptyLibrary from '../import/EmptyLibrary.svelte';
	import { TagActions } from '../tag-editing/actions.svelte';
	import TagDialogs from '../tag-editing/TagDialogs.svelte';
	import SyncBar from '../tag-service/SyncBar.svelte';
	import { tagList } from './list-state';
	import NoTags from './NoTags.svelte';
	import SelectedElsewhere from './SelectedElsewhere.svelte';
	import TagFilters from './TagFilters.svelte';
	import TagTable from './TagTable.svelte';

	const tags = tagsQuery(() => tagList.params);
	const rows = $derived(tags.data?.data ?? []);
	const selection = new Selection<Tag>(() => rows);
	const actions = new TagActions();
	const rules = new NewTagRules();

	// Even a new store has the built-in system tags.
	const isUnused = $derived(
		!tags.isPlaceholderData &&
			!tagList.query &&
			!tagList.only &&
			rows.length === tags.data?.page.total_records &&
			rows.length > 0 &&
			rows.every(({ is_builtin, usage_count }) => is_builtin && usage_count === 0)
	);

	offerActions(() => [
		...actions.on(selection.rows),
		...(rules.allowAny ? [actions.create()] : [])
	]);
</script>

<PageHeader title="Tags">
	{#snippet meta()}
		{#if tags.data && !isUnused}<span>{formatNumber(tags.data.page.total_records)}</span>{/if}
	{/snippet}
	<Button href={TREE_HREF} icon={ListTree} compact>Tree</Button>
	<ExportMenu what="vocabulary" />
	{#if rules.allowAny}<ActionButton action={actions.create()} variant="primary" />{/if}
</PageHeader>
<SyncBar />
<TagFilters />
<SelectedElsewhere {selection} shown={rows} />

{#if tags.data?.page.total_records === 0}
	<NoTags {actions} mayCreate={rules.allowAny} />
{:else if isUnused}
	<EmptyLibrary />
{:else if tags.data}
	<div class={[selection.rows.length > 0 && 'pb-24']}>
		<TagTable tags={rows} isLoading={tags.isPlaceholderData} {selection} {actions} />
		<UrlPagination label="Pages of tags" page={tags.data.page} />
	</div>
{:else}
	<NotLoaded what="The tags" query={tags} rows={12} />
{/if}

<SelectionBar
	count={selection.rows.length}
	actions={actions.on(selection.rows)}
	whyNone={selection.rows.some(({ is_builtin }) => is_builtin)
		? 'Built-in tags cannot be merged or retired'
		: 'Merged tags are unmerged or deleted one at a time'}
	onclear={() => selection.clear()}
/>
<TagDialogs {actions} ondone={() => selection.clear()} />
