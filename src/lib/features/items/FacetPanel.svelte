<!-- @component The commonest types and tags among the listed items. Each narrows the list. -->
<script lang="ts">
	import ChevronRight from '@lucide/svelte/icons/chevron-right';
	import Minus from '@lucide/svelte/icons/minus';
	import { MediaQuery } from 'svelte/reactivity';
	import type { TagCount } from '$lib/contract/item';
	import { nameKey } from '$lib/contract/names';
	import { urlState } from '$lib/shared/navigation/url-state';
	import { formatNumber } from '$lib/ui/format';
	import IconButton from '$lib/ui/IconButton.svelte';
	import { itemList } from './list-state';
	import { facetsQuery } from './queries';

	interface Facet {
		text: string;
		count: number;
		href: string;
		without?: string;
	}

	const IN_PLACE = { 'data-sveltekit-noscroll': true, 'data-sveltekit-keepfocus': true } as const;
	const isWide = new MediaQuery('min-width: 80rem');
	const facets = facetsQuery(() => ({ filter: itemList.filter }));

	const required = $derived(itemList.filter.tag.map(nameKey));
	const ofTags = (tags: TagCount[] = []): Facet[] =>
		tags
			.filter(({ text, count }) => count > 0 && !required.includes(nameKey(text)))
			.map(({ text, count }) => ({
				text,
				count,
				href: itemList.narrowedTo(text),
				without: itemList.narrowedTo(text, 'not_tag')
			}));
	const types = $derived(
		(facets.data?.types ?? []).map(({ type, count }): Facet => {
			return { text: type, count, href: urlState.href({ type, page: null }) };
		})
	);
	const groups = $derived(
		Object.entries({
			Types: types.length > 1 ? types : [],
			Options: ofTags(facets.data?.system_tags),
			Tags: ofTags(facets.data?.tags)
		}).filter(([, group]) => group.length > 0)
	);
</script>

<aside aria-label="Narrow by" class="shrink-0 max-xl:border-b xl:order-last xl:w-64 xl:border-l">
	<details
		open={isWide.current}
		class="group/panel px-4 md:max-xl:px-6 xl:sticky xl:top-0 xl:max-h-[calc(100dvh-1.25rem)] xl:overflow-y-auto"
	>
		<summary class="flex h-11 items-center gap-1.5 font-medium -outline-offset-2">
			<ChevronRight class="size-3.5 text-muted group-open/panel:rotate-90" /> Narrow by type or tag
		</summary>
		{#each groups as [heading, group] (heading)}
			<section aria-label={heading} aria-busy={facets.isPlaceholderData} class="pb-3">
				<h2 class="mb-1 px-1.5 text-xs font-medium text-muted">{heading}</h2>
				<div class="grid gap-x-6 gap-y-0.5 sm:max-xl:grid-cols-3">
					{#each group as { text, count, href, without } (text)}
						<div class="group flex min-w-0 items-center gap-0.5 xl:-mr-2">
							<a
								{href}
								{...IN_PLACE}
								title={text}
								class="flex h-6 min-w-0 flex-1 items-center gap-2 rounded px-1.5 hover:bg-subtle"
							>
								<span dir="auto" class="truncate">{text}</span>
								<span class="ml-auto text-xs text-muted tabular-nums">{formatNumber(count)}</span>
							</a>
							<IconButton
								{...IN_PLACE}
								label="Leave out {text}"
								icon={Minus}
								size="icon-sm"
								href={without}
								class={[
									'*:size-3.5 group-focus-within:opacity-100 group-hover:opacity-100 pointer-fine:opacity-0',
									!without && 'invisible'
								]}
							/>
						</div>
					{/each}
				</div>
			</section>
		{:else}
			{#if facets.data}<p class="pb-3 text-muted">No more types or tags to filter by.</p>{/if}
		{/each}
	</details>
</aside>
