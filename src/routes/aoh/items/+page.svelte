<script lang="ts">
	import ItemsPage from '$lib/features/items/ItemsPage.svelte';
</script>

<ItemsPage />
