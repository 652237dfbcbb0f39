<script lang="ts">
	import ReplayFrame from '$lib/features/replay-admin/ReplayFrame.svelte';
	import Settings from '$lib/features/replay-admin/Settings.svelte';
	import RequireRole from '$lib/shared/account/RequireRole.svelte';
</script>

<RequireRole role="administrator">
	<ReplayFrame title="Replay settings">
		{#snippet children(source)}<Settings {source} />{/snippet}
	</ReplayFrame>
</RequireRole>
