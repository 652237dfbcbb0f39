<script lang="ts">
	import LayoutGrid from '@lucide/svelte/icons/layout-grid';
	import List from '@lucide/svelte/icons/list';
	import { offerActions } from '$lib/shared/actions/offered.svelte';
	import Segmented from '$lib/ui/Segmented.svelte';
	import { itemList } from './list-state';

	const OPTIONS = [
		{ value: 'list', label: 'List', icon: List },
		{ value: 'grid', label: 'Grid', icon: LayoutGrid }
	] as const;

	const other = $derived(OPTIONS[itemList.layout === 'list' ? 1 : 0]);
	offerActions(() => [
		{
			label: `Show as a ${other.value}`,
			icon: other.icon,
			keys: 'v',
			run: () => itemList.showAs(other.value)
		}
	]);
</script>

<Segmented label="Layout" options={OPTIONS} value={itemList.layout} onchange={itemList.showAs} />
