<script lang="ts">
	import SourcePage from '$lib/features/sources/SourcePage.svelte';
	import type { PageProps } from './$types';

	let { params }: PageProps = $props();
</script>

{#key params.id}<SourcePage id={params.id} />{/key}
