<script lang="ts">
	import AdminPage from '$lib/features/replay-admin/AdminPage.svelte';
	import Settings from '$lib/features/replay-admin/Settings.svelte';
</script>

<AdminPage title="Replay settings">
	{#snippet children(source)}<Settings {source} />{/snippet}
</AdminPage>
