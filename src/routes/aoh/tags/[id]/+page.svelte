<script lang="ts">
	import TagPage from '$lib/features/tags/TagPage.svelte';
	import type { PageProps } from './$types';

	let { params }: PageProps = $props();
</script>

{#key params.id}<TagPage id={params.id} />{/key}
