<script lang="ts">
	import SourcesPage from '$lib/features/sources/SourcesPage.svelte';
</script>

<SourcesPage />
