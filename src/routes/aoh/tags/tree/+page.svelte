<script lang="ts">
	import TreePage from '$lib/features/tag-tree/TreePage.svelte';
</script>

<TreePage />
