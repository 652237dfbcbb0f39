<!-- @component The header of a list whose filter can be saved as a view. -->
<script lang="ts">
	import { untrack, type Snippet } from 'svelte';
	import type { ViewList } from '$lib/contract/view';
	import Badge from '$lib/ui/Badge.svelte';
	import PageHeader from '$lib/ui/PageHeader.svelte';
	import LostTags from './LostTags.svelte';
	import { OpenView, type ListState } from './open-view.svelte';
	import ViewTools from './ViewTools.svelte';

	interface Props {
		title: string;
		list: ViewList;
		state: ListState;
		/** How many rows match. */
		tally?: string | false;
		/** The page's own buttons. */
		children: Snippet;
	}

	let { title, list, state, tally, children }: Props = $props();

	const view = untrack(() => new OpenView(list, state));
</script>

<PageHeader
	title={view.saved?.name ?? title}
	{tally}
	parent={view.saved && { label: title, href: `/aoh/${list}` }}
>
	{#snippet meta()}
		{#if view.isChanged}<Badge>Changed</Badge>{/if}
	{/snippet}
	<ViewTools {view} />
	{@render children()}
</PageHeader>
{#if view.saved?.lost_tags.length}
	<div role="status" class="gutter shrink-0 border-b bg-warning-soft py-2 wrap-anywhere">
		<p class="font-medium">
			Some tags in this saved view are no longer available, so the list may differ.
		</p>
		<LostTags tags={view.saved.lost_tags} />
	</div>
{/if}
