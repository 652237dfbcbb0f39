<script lang="ts">
	import KeysPage from '$lib/features/access/KeysPage.svelte';
</script>

<KeysPage />
