<script lang="ts">
	import SystemTagsPage from '$lib/features/system-tags/SystemTagsPage.svelte';
</script>

<SystemTagsPage />
