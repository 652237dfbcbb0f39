<script lang="ts">
	import ListTree from '@lucide/svelte/icons/list-tree';
	import { onMount } from 'svelte';
	import type { TreeTag } from '$lib/contract/tag';
	import { counted, quoted } from '$lib/contract/wording';
	import { urlState } from '$lib/shared/navigation/url-state';
	import { tagTree } from '$lib/shared/tags/tree.svelte';
	import Button from '$lib/ui/Button.svelte';
	import EmptyState from '$lib/ui/EmptyState.svelte';
	import NotLoaded from '$lib/ui/NotLoaded.svelte';
	import PageHeader from '$lib/ui/PageHeader.svelte';
	import SearchField from '$lib/ui/SearchField.svelte';
	import Toolbar from '$lib/ui/Toolbar.svelte';
	import TreeView from './TreeView.svelte';

	/** A larger tree starts folded. */
	const MOST_UNFOLDED = 300;

	const { query, forest } = $derived(tagTree);
	const search = $derived(urlState.get('query'));
	const isSmall = $derived(forest.size <= MOST_UNFOLDED);
	/** Whether branches are open, and the exceptions to that. Each search starts afresh. */
	let folds: { areOpen: boolean; except: string[] } = $derived({
		areOpen: search.length > 0 || isSmall,
		except: []
	});
	const rows = $derived(
		forest.rows(({ id }) => folds.areOpen !== folds.except.includes(id), search)
	);

	function toggle({ id }: TreeTag): void {
		const others = folds.except.filter((other) => other !== id);
		folds = { ...folds, except: folds.except.includes(id) ? others : [...others, id] };
	}

	onMount(() => tagTree.refreshIfStale());
</script>

<PageHeader
	title="Tree"
	parent={{ label: 'Tags', href: '/aoh/tags' }}
	tally={forest.size > 0 && counted(forest.size, 'tag')}
/>

{#if forest.size > 0}
	<Toolbar>
		<SearchField
			label="Search the tree"
			value={search}
			onsearch={(text) => urlState.set({ query: text }, { replace: true })}
		/>
		<Button class="sm:ml-auto" onclick={() => (folds = { areOpen: true, except: [] })}>
			Expand all
		</Button>
		<Button onclick={() => (folds = { areOpen: false, except: [] })}>Collapse all</Button>
	</Toolbar>
	{#if rows.length > 0}
		<TreeView {rows} ontoggle={toggle} />
	{:else}
		<EmptyState title="No tag in the tree matches {quoted(search)}">
			<Button href={urlState.href({ query: null })}>Clear the search</Button>
		</EmptyState>
	{/if}
{:else if query?.data}
	<EmptyState
		icon={ListTree}
		title="No tag has a parent yet"
		description="An administrator sets a parent or a colour on a tag’s page, and the tag then appears here."
	>
		<Button href="/aoh/tags">See all tags</Button>
	</EmptyState>
{:else}
	<NotLoaded what="The tree" {query} />
{/if}
