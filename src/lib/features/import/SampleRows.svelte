<script lang="ts">
	import type { ItemRow, VocabularyRow } from '$lib/contract/import';
	import type { ImportPreview } from '$lib/contract/operation';
	import { isSystemName } from '$lib/contract/names';
	import { counted } from '$lib/contract/wording';
	import TagChip from '$lib/shared/tags/TagChip.svelte';
	import SampleContent from '../sources/SampleContent.svelte';

	const MOST_CHIPS = 12;

	let { preview }: { preview: ImportPreview } = $props();

	const isItems = $derived(preview.layout.content === 'items');
	const headers = $derived(isItems ? ['Id', 'Title', 'Tags'] : ['Name', 'Description', 'Aliases']);
	const rows = $derived(preview.sample.map(cellsOf));

	function cellsOf(row: ItemRow | VocabularyRow) {
		return 'ref' in row
			? { id: [row.ref, row.type], text: [row.title, row.url], names: row.tags, item: row }
			: {
					id: [row.name, row.parent && `under ${row.parent}`],
					text: [row.description],
					names: row.aliases
				};
	}
</script>

{#snippet stacked([main, detail]: (string | undefined)[], item?: ItemRow)}
	<td>
		<p dir="auto" title={main} class={['truncate', !main && 'text-muted']}>{main ?? '–'}</p>
		{#if detail}<p title={detail} class="truncate text-xs text-muted">{detail}</p>{/if}
		{#if item}<SampleContent {item} />{/if}
	</td>
{/snippet}

<table class="w-full table-fixed text-left normal-nums">
	<caption class="pb-1 text-left font-semibold">
		{rows.length < preview.total ? `The first ${rows.length} of` : 'The file’s'}
		{counted(preview.total, isItems ? 'item' : 'tag')}
	</caption>
	<thead class="text-xs text-muted">
		<tr class="h-8 *:font-medium">
			{#each headers as header, at (header)}<th
					class={[at === 0 && isItems && 'w-1/5', at === 2 && isItems && 'max-sm:w-1/2']}
				>
					{header}
				</th>{/each}
		</tr>
	</thead>
	<tbody>
		{#each rows as { id, text, names, item }, at (at)}
			<tr class="border-t align-top *:py-2 *:pr-2 sm:*:pr-4">
				{@render stacked(id)}
				{@render stacked(text, item)}
				<td>
					<div class="flex flex-wrap items-center gap-1">
						{#each names.slice(0, MOST_CHIPS) as name (name)}
							<TagChip text={name} tone={isSystemName(name) ? 'accent' : 'neutral'} />
						{:else}–{/each}
						{#if names.length > MOST_CHIPS}and {names.length - MOST_CHIPS} more{/if}
					</div>
				</td>
			</tr>
		{/each}
	</tbody>
</table>
