<script lang="ts">
	import ReplayPage from '$lib/features/replay/ReplayPage.svelte';
</script>

<ReplayPage />
