<script lang="ts">
	import TagsPage from '$lib/features/tags/TagsPage.svelte';
</script>

<TagsPage />
