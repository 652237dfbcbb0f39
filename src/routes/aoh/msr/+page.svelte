<script lang="ts">
	import ReplayFrame from '$lib/features/replay-admin/ReplayFrame.svelte';
	import SourcePlayer from '$lib/features/replay/SourcePlayer.svelte';
</script>

<ReplayFrame title="Replay">
	{#snippet children(source)}<SourcePlayer {source} />{/snippet}
</ReplayFrame>
