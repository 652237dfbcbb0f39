<script lang="ts">
	import AdminPage from '$lib/features/replay-admin/AdminPage.svelte';
	import SessionList from '$lib/features/replay-admin/SessionList.svelte';
</script>

<AdminPage title="Replay sessions">
	{#snippet children(source)}<SessionList {source} />{/snippet}
</AdminPage>
