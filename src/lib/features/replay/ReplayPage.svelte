<script lang="ts">
	import ReplayFrame from '../replay-admin/ReplayFrame.svelte';
	import SourcePlayer from './SourcePlayer.svelte';
</script>

<ReplayFrame title="Replay">
	{#snippet children(source)}<SourcePlayer {source} />{/snippet}
</ReplayFrame>
