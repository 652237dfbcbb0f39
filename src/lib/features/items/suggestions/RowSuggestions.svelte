<!-- @component Offers tags in an untagged item's row. A click or a digit adds one at once. -->
<script lang="ts" module>
	import type { SuggestedTag } from '$lib/contract/discovery';
	import { OperationSeries } from '$lib/shared/operations/series';

	const series = new OperationSeries();
</script>

<script lang="ts">
	import type { Item } from '$lib/contract/item';
	import { isSystemName } from '$lib/contract/names';
	import { quoted } from '$lib/contract/wording';
	import { may } from '$lib/shared/account/account';
	import { offerActions } from '$lib/shared/actions/offered.svelte';
	import SuggestedTags from './SuggestedTags.svelte';
	import { itemSuggestionsQuery } from './queries';

	interface Props {
		item: Item;
		/** Whether the keys act on this row. */
		isCurrent: boolean;
		/** While the list keeps this row, its suggestions keep their places and digits. */
		isKept: boolean;
		onkeep: () => void;
	}

	let { item, isCurrent, isKept, onkeep }: Props = $props();

	/** Once the item has a tag the rest stay on offer, and the row keeps its height. */
	let wasUntagged = $state(false);
	let kept = $state.raw<SuggestedTag[]>([]);
	let picked = $state.raw<string[]>([]);
	const added = $derived(isKept ? picked : []);
	const names = $derived(item.tags.map(({ text }) => text));
	const isUntagged = $derived(names.every(isSystemName));
	$effect(() => {
		if (isUntagged) wasUntagged = true;
	});
	const isWanted = $derived(may('editor') && (isUntagged || wasUntagged));
	const suggested = itemSuggestionsQuery(
		() => item,
		() => isWanted
	);
	const suggestions = $derived(
		isKept ? kept : (isWanted && suggested.data?.filter(({ text }) => !names.includes(text))) || []
	);

	async function add(text: string): Promise<void> {
		if (added.includes(text)) return;
		[kept, picked] = [suggestions, [...added, text]];
		if (!isKept) onkeep();
		// The keys go on from the row's title.
		document.activeElement?.closest('li')?.querySelector<HTMLElement>('[data-title]')?.focus();
		const done = await series.run({ kind: 'tag_items', item_ids: [item.id], add: [text] });
		if (!done) picked = picked.filter((other) => other !== text);
	}

	offerActions(() =>
		(isCurrent ? suggestions : []).map(({ text }, place) => ({
			label: `Add ${quoted(text)} to this item`,
			keys: `${place + 1}`,
			run: () => add(text)
		}))
	);
</script>

{#if isWanted}
	<SuggestedTags {suggestions} {added} inRow numbered={isCurrent} onpick={add} />
{/if}
