<script lang="ts">
	import ProposalsPage from '$lib/features/proposals/ProposalsPage.svelte';
</script>

<ProposalsPage />
