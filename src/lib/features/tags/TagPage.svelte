<script lang="ts">
	import { isNotFound, withParams } from '$lib/shared/api/client';
	import { tagHref } from '$lib/shared/navigation/links';
	import { urlState } from '$lib/shared/navigation/url-state';
	import { tagQuery } from '$lib/shared/tags/queries';
	import Button from '$lib/ui/Button.svelte';
	import EmptyState from '$lib/ui/EmptyState.svelte';
	import NotLoaded from '$lib/ui/NotLoaded.svelte';
	import PageHeader from '$lib/ui/PageHeader.svelte';
	import { goto } from '$app/navigation';
	import TagDetail from './TagDetail.svelte';

	let { id }: { id: string } = $props();

	const tag = tagQuery(() => id);

	// A cached "merged" may since have been undone, so only a fresh answer leads away.
	$effect(() => {
		if (tag.data?.status !== 'merged' || !tag.data.merged_into || tag.isFetching) return;
		const from = urlState.get('from') || id;
		void goto(withParams(tagHref(tag.data.merged_into), { from }), { replaceState: true });
	});
</script>

{#if tag.data && tag.data.status !== 'merged' && !isNotFound(tag.error)}
	<TagDetail tag={tag.data} />
{:else}
	<PageHeader title="Tag" parent={{ label: 'Tags', href: '/aoh/tags' }} />
	{#if isNotFound(tag.error)}
		<EmptyState
			title="This tag does not exist"
			description="The link may be wrong, or someone may have deleted the tag or undone its creation."
		>
			<Button href="/aoh/tags">See all tags</Button>
		</EmptyState>
	{:else}
		<NotLoaded what="The tag" query={tag} />
	{/if}
{/if}
