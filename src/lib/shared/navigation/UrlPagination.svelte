<!-- @component Pages a page's main list, with the number kept in the address. -->
<script lang="ts">
	import type { Page } from '$lib/contract/envelope';
	import Pagination from '$lib/ui/Pagination.svelte';
	import { turnToPage } from './url-state';

	let { label, page }: { label: string; page: Page<unknown>['page'] } = $props();
</script>

<div class="gutter"><Pagination {label} {page} onchange={turnToPage} /></div>
