<script lang="ts">
	import { settingsSections } from '$lib/features/settings/sections';
	import LinkTabs from '$lib/ui/LinkTabs.svelte';
	import PageHeader from '$lib/ui/PageHeader.svelte';
	import type { LayoutProps } from './$types';

	let { children }: LayoutProps = $props();

	const tabs = $derived(settingsSections());
</script>

<PageHeader title="Settings" />
<LinkTabs label="Settings" {tabs} />
{@render children()}
