<script lang="ts">
	import RulesPage from '$lib/features/rules/RulesPage.svelte';
</script>

<RulesPage />
