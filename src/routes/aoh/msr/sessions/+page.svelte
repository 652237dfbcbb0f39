<script lang="ts">
	import ReplayFrame from '$lib/features/replay-admin/ReplayFrame.svelte';
	import SessionList from '$lib/features/replay-admin/SessionList.svelte';
</script>

<ReplayFrame title="Replay sessions">
	{#snippet children(source)}<SessionList {source} />{/snippet}
</ReplayFrame>
