<script lang="ts">
	import { isUnfinished } from '$lib/contract/operation';
	import { ApiError, isNotFound } from '$lib/shared/api/client';
	import { apiQuery } from '$lib/shared/api/query';
	import { SUPPORT_HREF } from '$lib/shared/navigation/links';
	import Button from '$lib/ui/Button.svelte';
	import EmptyState from '$lib/ui/EmptyState.svelte';
	import NotLoaded from '$lib/ui/NotLoaded.svelte';
	import PageHeader from '$lib/ui/PageHeader.svelte';
	import CopyReport from './CopyReport.svelte';
	import Findings from './Findings.svelte';
	import LookUp from './LookUp.svelte';

	let { id }: { id: string } = $props();

	const found = apiQuery('GET /api/support/{correlation_id}', () => ({
		path: { correlation_id: id },
		refetchInterval: ({ state }) =>
			!state.error && !!state.data?.operations.some(({ status }) => isUnfinished(status)) && 1000,
		meta: { claim: isNotFound }
	}));
</script>

<PageHeader title="What happened" parent={{ label: 'Support', href: SUPPORT_HREF }}>
	{#if found.data}<CopyReport investigation={found.data} />{/if}
</PageHeader>

{#if found.data}
	<Findings investigation={found.data} />
{:else if found.error instanceof ApiError && found.error.status === 404}
	<LookUp />
	<EmptyState title="No trace of {id}" description={found.error.message}>
		<Button href={SUPPORT_HREF}>See recent failures</Button>
	</EmptyState>
{:else}
	<NotLoaded what="The trace" query={found} />
{/if}
