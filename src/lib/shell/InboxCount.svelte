<script lang="ts">
	import { counted } from '$lib/contract/wording';
	import { inboxCountQuery } from '$lib/features/inbox/queries';
	import NavCount from './NavCount.svelte';

	const inbox = inboxCountQuery();
	const count = $derived(inbox.data?.total ?? 0);
</script>

<NavCount {count} words="{counted(count, 'thing needs', 'things need')} you" />
