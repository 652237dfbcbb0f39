<script lang="ts">
	import { createQuery } from '@tanstack/svelte-query';
	import type { ReplaySource } from '$lib/contract/msr';
	import ErrorState from '$lib/ui/ErrorState.svelte';
	import PageHeader from '$lib/ui/PageHeader.svelte';
	import Segmented from '$lib/ui/Segmented.svelte';
	import Skeleton from '$lib/ui/Skeleton.svelte';
	import { goto } from '$app/navigation';
	import { api, withParams } from '../api/client';
	import { urlState } from '../api/url-state';
	import ReplayTabs from '../replay-admin/ReplayTabs.svelte';
	import SourcePlayer from './SourcePlayer.svelte';

	const LABELS = { builtin: 'Tag history', msr: 'MSR service' };
	const sources = createQuery(() => ({
		queryKey: ['replay', 'sources'],
		queryFn: () => api.get<ReplaySource[]>('/api/msr/sources'),
		staleTime: Infinity
	}));
	const source = $derived(sources.data && urlState.oneOf('source', sources.data));
</script>

<PageHeader title="Replay">
	{#if source && sources.data && sources.data.length > 1}
		<Segmented
			label="Source"
			value={source}
			options={sources.data.map((value) => ({ value, label: LABELS[value] }))}
			onchange={(source) => goto(withParams('/aoh/msr', { source }), { keepFocus: true })}
		/>
	{/if}
</PageHeader>
<ReplayTabs />

{#if source}
	{#key source}<SourcePlayer {source} />{/key}
{:else if sources.isError}
	<ErrorState title="Replay could not be loaded" error={sources.error} onretry={sources.refetch} />
{:else}
	<Skeleton />
{/if}
