<!-- @component Offers tags in an untagged item's row. A click or a digit adds one at once. -->
<script lang="ts" module>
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
	}

	let { item, isCurrent }: Props = $props();

	/** Once the item has a tag the rest stay on offer, and the row keeps its height. */
	let wasUntagged = $state(false);
	let isAdding = false;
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
		(isWanted && suggested.data?.filter(({ text }) => !names.includes(text))) || []
	);

	async function add(text: string): Promise<void> {
		if (isAdding) return;
		isAdding = true;
		// The button is about to go, and the focus must not go with it.
		document.activeElement?.closest('li')?.querySelector<HTMLElement>('[data-title]')?.focus();
		await series.run({ kind: 'tag_items', item_ids: [item.id], add: [text] });
		isAdding = false;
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
	<SuggestedTags {suggestions} inRow numbered={isCurrent} onpick={add} />
{/if}
