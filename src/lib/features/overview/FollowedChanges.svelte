<script lang="ts">
	import { tagHref } from '$lib/shared/navigation/links';
	import { apiQuery } from '$lib/shared/api/query';
	import { tagSetHref } from '$lib/shared/tags/tag-sets';
	import TagChip from '$lib/shared/tags/TagChip.svelte';
	import Badge from '$lib/ui/Badge.svelte';
	import { formatNumber } from '$lib/ui/format';
	import Card from './Card.svelte';
	import CardRows from './CardRows.svelte';
	import ChangeRow from './ChangeRow.svelte';

	let { hidesEmpty }: { hidesEmpty: boolean } = $props();

	const changes = apiQuery('GET /api/overview/followed');
</script>

{#if !hidesEmpty || changes.data?.length}
	<Card
		title="Following"
		hint="The latest changes to the tags that you follow"
		more={{ label: 'Followed tags', href: tagSetHref('follow') }}
	>
		<CardRows
			rows={changes.data}
			isError={changes.isError}
			empty="Choose Follow on a tag’s page to see its changes here."
		>
			{#snippet children({ tag, operation, added, removed })}
				<ChangeRow {operation}>
					{#if added}<Badge tone="success">+{formatNumber(added)}</Badge>{/if}
					{#if removed}<Badge tone="danger">−{formatNumber(removed)}</Badge>{/if}
					<span class="relative flex max-w-1/3">
						<TagChip text={tag.text} href={tagHref(tag.id)} />
					</span>
				</ChangeRow>
			{/snippet}
		</CardRows>
	</Card>
{/if}
