<script lang="ts">
	import type { TagSort } from '$lib/contract/tag';
	import { urlState } from '$lib/shared/navigation/url-state';
	import SortHeader from '$lib/ui/SortHeader.svelte';
	import { ORDERS, tagList } from './list-state';

	let props: { label: string; field: TagSort; class?: string } = $props();

	function onsort(): void {
		const orders = ORDERS.filter(({ value }) => value.startsWith(props.field));
		const current = orders.findIndex(({ value }) => value === tagList.sort);
		urlState.setFilter({ sort: orders[(current + 1) % orders.length]?.value });
	}
</script>

<SortHeader {...props} sort={tagList.sort} {onsort} />
