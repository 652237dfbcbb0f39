<script lang="ts">
	import TreePage from '$lib/features/tree/TreePage.svelte';
</script>

<TreePage />
