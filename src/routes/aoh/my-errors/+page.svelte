<script lang="ts">
	import OwnErrorsPage from '$lib/features/support/OwnErrorsPage.svelte';
</script>

<OwnErrorsPage />
