<script lang="ts">
	import { DEFAULT_ITEM_TYPE } from '$lib/contract/item';
	import { counted } from '$lib/contract/wording';
	import { apiQuery } from '$lib/shared/api/query';
	import Checkbox from '$lib/ui/Checkbox.svelte';

	let { itemType = $bindable() }: { itemType: string | undefined } = $props();

	const params = { type: DEFAULT_ITEM_TYPE, include_archived: true, size: 1 };
	const imported = apiQuery('GET /api/items', () => ({
		params
	}));
	const count = $derived(imported.data?.page.total_records ?? 0);
</script>

{#if count > 0}
	<Checkbox
		bind:checked={
			() => Boolean(itemType), (isOn) => (itemType = isOn ? DEFAULT_ITEM_TYPE : undefined)
		}
	>
		I imported these before: match them by id to the {counted(count, 'item')} already here
	</Checkbox>
{/if}
