<!-- @component The frame of replay's three pages. Choosing another source starts the page afresh. -->
<script lang="ts">
	import type { Snippet } from 'svelte';
	import type { Role } from '$lib/contract/me';
	import type { ReplaySource } from '$lib/contract/msr';
	import { permitted } from '$lib/shared/account/account';
	import { withParams } from '$lib/shared/api/client';
	import { apiQuery } from '$lib/shared/api/query';
	import { urlState } from '$lib/shared/navigation/url-state';
	import { confirmDiscard } from '$lib/ui/drafts.svelte';
	import LinkTabs from '$lib/ui/LinkTabs.svelte';
	import NotLoaded from '$lib/ui/NotLoaded.svelte';
	import PageHeader from '$lib/ui/PageHeader.svelte';
	import Segmented from '$lib/ui/Segmented.svelte';
	import { goto } from '$app/navigation';
	import { page } from '$app/state';

	let { title, children }: { title: string; children: Snippet<[ReplaySource]> } = $props();

	const LABELS = { builtin: 'Tag history', msr: 'MSR service' };
	const sources = apiQuery('GET /api/msr/sources', () => ({ staleTime: Infinity }));
	const source = $derived(sources.data && urlState.oneOf('source', sources.data));

	const TABS: { label: string; path: string; role?: Role }[] = [
		{ label: 'Player', path: '/aoh/msr' },
		{ label: 'Sessions', path: '/aoh/msr/sessions', role: 'administrator' },
		{ label: 'Settings', path: '/aoh/msr/settings', role: 'administrator' }
	];

	// The links carry the chosen source between the pages.
	const params = $derived({ source: urlState.get('source') });
	const tabs = $derived(
		permitted(TABS).map(({ label, path }) => ({ label, href: withParams(path, params) }))
	);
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
<LinkTabs label="Replay" {tabs} />

{#if source}
	{#key source}{@render children(source)}{/key}
{:else}
	<NotLoaded what="Replay" query={sources} />
{/if}
