<script lang="ts">
	import { permitted } from '$lib/shared/account/account';
	import { offerActions } from '$lib/shared/actions/offered.svelte';
	import ExportMenu from '$lib/shared/export/ExportMenu.svelte';
	import UrlPagination from '$lib/shared/navigation/UrlPagination.svelte';
	import { NewTagRules } from '$lib/shared/policy.svelte';
	import { proposalMenu } from '$lib/shared/proposals/offer';
	import { patternProblem, tagsQuery } from '$lib/shared/tags/queries';
	import ActionButton from '$lib/ui/ActionButton.svelte';
	import { formatNumber } from '$lib/ui/format';
	import NotLoaded from '$lib/ui/NotLoaded.svelte';
	import { Picks } from '$lib/ui/picks.svelte';
	import SelectionBar from '$lib/ui/SelectionBar.svelte';
	import EmptyLibrary from '../import/EmptyLibrary.svelte';
	import { TagActions } from '../tag-editing/actions.svelte';
	import TagDialogs from '../tag-editing/TagDialogs.svelte';
	import SyncBar from '../tag-service/SyncBar.svelte';
	import ListHeader from '../views/ListHeader.svelte';
	import AllThatMatch from './AllThatMatch.svelte';
	import { Describing } from './describing.svelte';
	import { tagList, type TagPicks } from './list-state';
	import NoTags from './NoTags.svelte';
	import SelectedElsewhere from './SelectedElsewhere.svelte';
	import TagFilters from './TagFilters.svelte';
	import TagTable from './TagTable.svelte';

	const tags = tagsQuery(() => tagList.params);
	const describing = new Describing(
		() => tags.data?.data ?? [],
		() => tagList.params
	);
	const { rows } = $derived(describing);
	const total = $derived(tags.data?.page.total_records ?? 0);
	const patternError = $derived(patternProblem(tags));
	const selection: TagPicks = new Picks(
		() => rows,
		() => tagList.filter
	);
	const actions = new TagActions((tag) => describing.open(tag));
	const rules = new NewTagRules();

	const count = $derived(selection.filter ? total - selection.rows.length : selection.rows.length);
	const onSelection = $derived.by(() => {
		const { filter, ids } = selection;
		if (!filter) return actions.onSelected(selection.rows);
		const hasPending = rows.some(({ is_pending }) => is_pending);
		return actions.onMatching({ filter, exceptIds: ids, count }, hasPending);
	});

	// Even a new store has the built-in system tags.
	const isUnused = $derived(
		!tags.isPlaceholderData &&
			!tagList.query &&
			!tagList.pattern &&
			!tagList.only &&
			rows.length === total &&
			rows.length > 0 &&
			rows.every(({ is_builtin, usage_count }) => is_builtin && usage_count === 0)
	);

	offerActions(() => [...onSelection, ...(rules.allowAny ? [actions.create()] : [])]);
</script>

<ListHeader
	title="Tags"
	list="tags"
	state={tagList}
	tally={tags.data && !isUnused && formatNumber(total)}
>
	<ExportMenu what="vocabulary" />
	{#if rules.allowAny}<ActionButton action={actions.create()} variant="primary" />{/if}
</ListHeader>
<SyncBar />
<TagFilters {patternError} />
<SelectedElsewhere {selection} shown={rows} />
{#if rows.length > 0 && !tags.isPlaceholderData}<AllThatMatch
		picks={selection}
		shown={rows}
		{total}
	/>{/if}

{#if rows.length === 0 && (patternError || tags.data?.page.total_records === 0)}
	<NoTags {actions} mayCreate={rules.allowAny} />
{:else if isUnused}
	<EmptyLibrary />
{:else if tags.data || rows.length > 0}
	<div class={[count > 0 && 'pb-24']}>
		<TagTable tags={rows} isLoading={tags.isPlaceholderData} {selection} {actions} {describing} />
		{#if tags.data && total > 0}<UrlPagination label="Pages of tags" page={tags.data.page} />{/if}
	</div>
{:else}
	<NotLoaded what="The tags" query={tags} rows={12} />
{/if}

<SelectionBar
	{count}
	actions={permitted(onSelection)}
	menu={proposalMenu()}
	whyNone={selection.rows.some(({ is_builtin }) => is_builtin)
		? 'Built-in tags cannot be merged or retired'
		: proposalMenu()
			? 'Only an administrator can change a merged tag'
			: 'Merged tags are unmerged or deleted one at a time'}
	onclear={() => selection.clear()}
/>
<TagDialogs
	{actions}
	onproposed={() => selection.clear()}
	ondone={() => {
		selection.clear();
		describing.release();
	}}
/>
