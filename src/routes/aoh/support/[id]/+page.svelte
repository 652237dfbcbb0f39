<script lang="ts">
	import InvestigationPage from '$lib/features/support/InvestigationPage.svelte';
	import type { PageProps } from './$types';

	let { params }: PageProps = $props();
</script>

<InvestigationPage id={params.id} />
