<!-- @component A page's Export button. Its formats are also in the command palette. -->
<script lang="ts">
	import Download from '@lucide/svelte/icons/download';
	import type { ExportSubject } from '$lib/contract/export';
	import Menu from '$lib/ui/Menu.svelte';
	import { offerActions } from '../actions/offered.svelte';
	import type { Params } from '../api/client';
	import { exportActions } from './actions';

	/** `filter` is the one that the page's list sends. */
	let { what, filter }: { what: ExportSubject; filter?: Params } = $props();

	const actions = $derived(exportActions(what, filter));
	offerActions(() => actions);
</script>

<Menu label="Export" {actions} look={{ icon: Download, compact: true }} />
