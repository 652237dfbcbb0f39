<script lang="ts">
	import DuplicatesPage from '$lib/features/duplicates/DuplicatesPage.svelte';
</script>

<DuplicatesPage />
