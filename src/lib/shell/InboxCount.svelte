<script lang="ts">
	import { untrack } from 'svelte';
	import { counted } from '$lib/contract/wording';
	import { inboxCountQuery } from '$lib/features/inbox/queries';
	import { refreshQuietly } from '$lib/shared/live/refresh';
	import NavCount from './NavCount.svelte';

	const inbox = inboxCountQuery();
	const count = $derived(inbox.data?.total ?? 0);

	// A new proposal makes no event, so an open list learns of it from this count.
	let known: number | undefined;
	$effect(() => {
		const proposals = inbox.data?.by_sort.proposal;
		if (Number(proposals) > Number(known)) untrack(refreshQuietly);
		known = proposals;
	});
</script>

<NavCount {count} words="{counted(count, 'thing needs', 'things need')} you" />
