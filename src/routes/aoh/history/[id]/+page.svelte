<script lang="ts">
	import OperationPage from '$lib/features/history/OperationPage.svelte';
	import type { PageProps } from './$types';

	let { params }: PageProps = $props();
</script>

{#key params.id}<OperationPage id={params.id} />{/key}
