<!-- @component How many items have changes that their sources lack. -->
<script lang="ts">
	import { sourcesQuery } from '$lib/shared/sources/queries';
	import { totalWaiting } from '$lib/shared/sources/waiting';
	import NavCount from './NavCount.svelte';

	const sources = sourcesQuery();
	const waiting = $derived(totalWaiting(sources.data));
</script>

<NavCount count={waiting.count} words="{waiting.words} waiting" />
