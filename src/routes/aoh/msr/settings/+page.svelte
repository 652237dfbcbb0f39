<script lang="ts">
	import RequireRole from '$lib/features/account/RequireRole.svelte';
	import ReplayFrame from '$lib/features/replay-admin/ReplayFrame.svelte';
	import Settings from '$lib/features/replay-admin/Settings.svelte';
</script>

<RequireRole role="administrator">
	<ReplayFrame title="Replay settings">
		{#snippet children(source)}<Settings {source} />{/snippet}
	</ReplayFrame>
</RequireRole>
