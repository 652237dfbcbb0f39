<script lang="ts">
	import PeoplePage from '$lib/features/access/PeoplePage.svelte';
</script>

<PeoplePage />
