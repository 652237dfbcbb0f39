<script lang="ts">
	import { INBOX_HREF } from '$lib/shared/navigation/links';
	import { formatNumber } from '$lib/ui/format';
	import { inboxCountQuery } from '../inbox/queries';
	import Figure from './Figure.svelte';

	const inbox = inboxCountQuery();
	const note = $derived.by(() => {
		if (!inbox.data) return inbox.isError ? 'Could not be counted' : 'Counting…';
		return inbox.data.total > 0 ? 'Waiting for an administrator' : 'Nothing is waiting';
	});
</script>

<Figure
	label="Inbox"
	value={inbox.data ? formatNumber(inbox.data.total) : '–'}
	{note}
	href={INBOX_HREF}
/>
