<!-- @component The frame of replay's three pages. Choosing another source starts the page afresh. -->
<script lang="ts">
	import type { Snippet } from 'svelte';
	import type { ReplaySource } from '$lib/contract/msr';
	import { withParams } from '$lib/shared/api/client';
	import { urlState } from '$lib/shared/navigation/url-state';
	import { confirmDiscard } from '$lib/ui/drafts.svelte';
	import NotLoaded from '$lib/ui/NotLoaded.svelte';
	import PageHeader from '$lib/ui/PageHeader.svelte';
	import Segmented from '$lib/ui/Segmented.svelte';
	import { goto } from '$app/navigation';
	import { page } from '$app/state';
	import ReplayTabs from './ReplayTabs.svelte';
	import { sourcesQuery } from './requests';

	let { title, children }: { title: string; children: Snippet<[ReplaySource]> } = $props();

	const LABELS = { builtin: 'Tag history', msr: 'MSR service' };
	const sources = sourcesQuery();
	const source = $derived(sources.data && urlState.oneOf('source', sources.data));
</script>

<PageHeader {title}>
	{#if source && sources.data && sources.data.length > 1}
		<Segmented
			label="Source"
			value={source}
			options={sources.data.map((value) => ({ value, label: LABELS[value] }))}
			onchange={(source) =>
				confirmDiscard(() => goto(withParams(page.url.pathname, { source }), { keepFocus: true }))}
		/>
	{/if}
</PageHeader>
<ReplayTabs />

{#if source}
	{#key source}{@render children(source)}{/key}
{:else}
	<NotLoaded what="Replay" query={sources} />
{/if}
