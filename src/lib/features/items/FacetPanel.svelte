<!-- @component The commonest types and tags among the listed items. Each narrows the list. -->
<script lang="ts">
	import { formatNumber } from '$lib/ui/format';
	import { urlState } from '../api/url-state';
	import { itemList } from './list-state';
	import { facetsQuery } from './queries';

	let { tagHref }: { tagHref: (name: string) => string } = $props();

	const facets = facetsQuery(() => ({ filter: itemList.filter }));
	const links = $derived(
		[
			...(facets.data?.types ?? []).map(({ type, count }) => ({
				text: `Type: ${type}`,
				count,
				href: urlState.href({ type, page: null })
			})),
			...[...(facets.data?.tags ?? []), ...(facets.data?.system_tags ?? [])].map(
				({ text, count }) => ({ text, count, href: tagHref(text) })
			)
		].filter(({ count }) => count > 0)
	);
</script>

<details class="gutter border-b py-2">
	<summary class="cursor-pointer leading-6 font-medium">Narrow by type or tag</summary>
	<div class="flex flex-wrap gap-x-5 gap-y-1 pt-1">
		{#each links as { text, count, href }, index (index)}
			<a {href} class="leading-6 wrap-anywhere hover:underline">
				{text} <span class="text-xs text-muted">{formatNumber(count)}</span>
			</a>
		{/each}
	</div>
</details>
