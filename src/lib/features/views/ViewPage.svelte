<!-- @component Leads on to a view's list, unless the view has lost a tag. -->
<script lang="ts">
	import BookmarkX from '@lucide/svelte/icons/bookmark-x';
	import { onMount } from 'svelte';
	import { listHref } from '$lib/shared/views/links';
	import { viewsQuery } from '$lib/shared/views/queries';
	import Button from '$lib/ui/Button.svelte';
	import EmptyState from '$lib/ui/EmptyState.svelte';
	import NotLoaded from '$lib/ui/NotLoaded.svelte';
	import PageHeader from '$lib/ui/PageHeader.svelte';
	import { goto } from '$app/navigation';
	import DeleteDialog from './DeleteDialog.svelte';
	import LostTags from './LostTags.svelte';

	let { id }: { id: string } = $props();

	const views = viewsQuery();
	let isDeleting = $state(false);
	// A remembered name may have passed to another tag, so only a fresh answer counts.
	let hasAsked = $state(false);
	onMount(() => void views.refetch().then(() => (hasAsked = true)));

	const isKnown = $derived(hasAsked && views.isSuccess);
	const view = $derived(views.data?.find((view) => view.id === id));

	$effect(() => {
		if (isKnown && view?.filter) void goto(listHref(view, view.filter), { replaceState: true });
	});
</script>

<PageHeader
	title={view?.name ?? 'View'}
	parent={view && { label: view.list === 'tags' ? 'Tags' : 'Items', href: `/aoh/${view.list}` }}
/>

{#if isKnown && !view}
	<EmptyState
		title="This view does not exist"
		description="It has been deleted, or is someone else’s."
	>
		<Button href="/aoh/items">See all items</Button>
	</EmptyState>
{:else if isKnown && view?.proposed_filter}
	{@const { lost_tags } = view}
	{@const them = lost_tags.length > 1 ? 'them' : 'it'}
	{@const replaced = lost_tags.filter(({ replacement }) => replacement).length}
	<EmptyState
		icon={BookmarkX}
		title="This view uses {lost_tags.length > 1
			? 'tags that are'
			: 'a tag that is'} no longer available"
	>
		<div class="-mt-4 mb-3 w-full text-balance text-muted">
			<LostTags tags={lost_tags} />
			<p>Without {them}, the view may match items that it did not match before.</p>
		</div>
		<Button variant="primary" href={listHref(view, view.proposed_filter)}>
			{#if replaced === 0}
				Open without {them}
			{:else}
				Open with the {replaced > 1 ? 'replacements' : 'replacement'}
			{/if}
		</Button>
		<Button onclick={() => (isDeleting = true)}>Delete view</Button>
	</EmptyState>
	{#if isDeleting}
		<DeleteDialog
			{view}
			leave={() => goto('/aoh/items', { replaceState: true })}
			onclose={() => (isDeleting = false)}
		/>
	{/if}
{:else}
	<NotLoaded what="The view" query={views} rows={12} />
{/if}
