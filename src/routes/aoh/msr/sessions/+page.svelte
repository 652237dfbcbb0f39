<script lang="ts">
	import ReplayFrame from '$lib/features/replay-admin/ReplayFrame.svelte';
	import SessionList from '$lib/features/replay-admin/SessionList.svelte';
	import RequireRole from '$lib/shared/account/RequireRole.svelte';
</script>

<RequireRole role="administrator">
	<ReplayFrame title="Replay sessions">
		{#snippet children(source)}<SessionList {source} />{/snippet}
	</ReplayFrame>
</RequireRole>
