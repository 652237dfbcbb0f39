<script lang="ts">
	import InboxPage from '$lib/features/inbox/InboxPage.svelte';
</script>

<InboxPage />
