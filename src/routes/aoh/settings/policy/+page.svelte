<script lang="ts">
	import PolicySettings from '$lib/features/policy/PolicySettings.svelte';
</script>

<PolicySettings />
