<script lang="ts">
	import { operationsQuery } from '$lib/shared/operations/queries';
	import Card from './Card.svelte';
	import CardRows from './CardRows.svelte';
	import ChangeRow from './ChangeRow.svelte';

	const operations = operationsQuery(() => ({ size: 6 }));
</script>

<Card
	title="Recent activity"
	hint="The latest changes, by anyone"
	more={{ label: 'All changes', href: '/aoh/history' }}
>
	<CardRows rows={operations.data?.data} isError={operations.isError} empty="No changes yet.">
		{#snippet children(operation)}<ChangeRow {operation} />{/snippet}
	</CardRows>
</Card>
