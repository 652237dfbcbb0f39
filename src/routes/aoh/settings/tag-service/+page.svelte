<script lang="ts">
	import TagServiceSettings from '$lib/features/tag-service/TagServiceSettings.svelte';
</script>

<TagServiceSettings />
