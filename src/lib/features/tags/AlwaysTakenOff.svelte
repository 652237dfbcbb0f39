<!-- @component Says what becomes of a retired name that a source uses again, and lets an administrator choose. -->
<script lang="ts">
	import type { Tag } from '$lib/contract/tag';
	import { counted } from '$lib/contract/wording';
	import { may } from '$lib/shared/account/account';
	import { apiQuery } from '$lib/shared/api/query';
	import { reloaded, runOperation } from '$lib/shared/operations/run';
	import { sourcesQuery } from '$lib/shared/sources/queries';
	import ActionButton from '$lib/ui/ActionButton.svelte';

	let { tag }: { tag: Tag } = $props();

	const sources = sourcesQuery();
	const query = apiQuery('GET /api/tags/{id}/retirement', () => ({ path: { id: tag.id } }));
	const { always, items_in_use } = $derived(query.data ?? { always: null, items_in_use: 0 });

	async function run(): Promise<void> {
		await runOperation({ kind: 'retire_tags', tag_ids: [tag.id], always: !always });
		await reloaded('tags');
	}
</script>

{#if always || (always === false && sources.data?.length)}
	<div class="mt-2 flex flex-wrap items-center justify-between gap-2">
		<p>
			{#if always}
				If a source uses this name again, the next push or download takes it off without asking.
			{:else if items_in_use > 0}
				A source has put it on {counted(items_in_use, 'item')} since, and keeps it until an administrator
				decides.
			{:else}
				If a source uses this name again, the inbox asks what to do.
			{/if}
		</p>
		{#if may('administrator')}
			<ActionButton
				action={{ label: always ? 'Ask each time' : 'Always take it off', run }}
				size="sm"
			/>
		{/if}
	</div>
{/if}
