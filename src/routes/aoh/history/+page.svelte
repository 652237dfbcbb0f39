<script lang="ts">
	import HistoryPage from '$lib/features/history/HistoryPage.svelte';
</script>

<HistoryPage />
