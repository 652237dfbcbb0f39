<script lang="ts">
	import ViewPage from '$lib/features/views/ViewPage.svelte';
	import type { PageProps } from './$types';

	let { params }: PageProps = $props();
</script>

{#key params.id}<ViewPage id={params.id} />{/key}
