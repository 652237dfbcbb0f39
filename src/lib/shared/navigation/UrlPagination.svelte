<!-- @component Pages a page's main list, with the number kept in the address. -->
<script lang="ts">
	import type { Page } from '$lib/contract/envelope';
	import Pagination from '$lib/ui/Pagination.svelte';
	import { urlState } from './url-state';

	let { label, page }: { label: string; page: Page<unknown>['page'] } = $props();

	function turnTo(number: number): void {
		// A page beyond the end is replaced, or Back would bounce off it.
		const replace = (page.number - 1) * page.size >= page.total_records;
		void urlState.set({ page: number > 1 ? number : null }, { replace });
		document.querySelector('main')?.scrollTo(0, 0);
	}
</script>

<div class="gutter"><Pagination {label} {page} onchange={turnTo} /></div>
