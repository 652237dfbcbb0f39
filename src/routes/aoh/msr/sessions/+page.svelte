<script lang="ts">
	import RequireRole from '$lib/features/account/RequireRole.svelte';
	import ReplayFrame from '$lib/features/replay-admin/ReplayFrame.svelte';
	import SessionList from '$lib/features/replay-admin/SessionList.svelte';
</script>

<RequireRole role="administrator">
	<ReplayFrame title="Replay sessions">
		{#snippet children(source)}<SessionList {source} />{/snippet}
	</ReplayFrame>
</RequireRole>
