<script lang="ts">
	import LookUp from '$lib/features/support/LookUp.svelte';
	import RecentFailures from '$lib/features/support/RecentFailures.svelte';
	import PageHeader from '$lib/ui/PageHeader.svelte';
</script>

<PageHeader title="Support" />
<LookUp />
<RecentFailures />
