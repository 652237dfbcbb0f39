<script lang="ts">
	import ProposalPage from '$lib/features/proposals/ProposalPage.svelte';
	import type { PageProps } from './$types';

	let { params }: PageProps = $props();
</script>

{#key params.id}<ProposalPage id={params.id} />{/key}
