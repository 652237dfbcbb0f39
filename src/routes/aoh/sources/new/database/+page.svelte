<script lang="ts">
	import DatabasePage from '$lib/features/sources/adding/DatabasePage.svelte';
</script>

<DatabasePage />
