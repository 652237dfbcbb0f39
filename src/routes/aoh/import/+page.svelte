<script lang="ts">
	import ImportPage from '$lib/features/import/ImportPage.svelte';
</script>

<ImportPage />
