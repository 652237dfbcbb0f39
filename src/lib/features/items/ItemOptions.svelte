<!-- @component A saved item's toggles. Each applies at once. -->
<script lang="ts">
	import type { Item } from '$lib/contract/item';
	import { LOCKED } from '$lib/contract/tag';
	import { hasOption, StoredSwitches } from './options.svelte';
	import OptionToggles from './OptionToggles.svelte';

	let { item, described }: { item: Item; described?: boolean } = $props();

	const switches = new StoredSwitches({
		target: () => ({ item_ids: [item.id] }),
		stored: ({ text }) => hasOption(item, text)
	});
</script>

<OptionToggles {switches} {described} isLocked={hasOption(item, LOCKED)} />
