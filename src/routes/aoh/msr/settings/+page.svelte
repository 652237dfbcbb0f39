<script lang="ts">
	import ReplayFrame from '$lib/features/replay-admin/ReplayFrame.svelte';
	import Settings from '$lib/features/replay-admin/Settings.svelte';
</script>

<ReplayFrame title="Replay settings">
	{#snippet children(source)}<Settings {source} />{/snippet}
</ReplayFrame>
