<!-- @component Links replay's three pages, and carries the chosen source between them. -->
<script lang="ts">
	import type { Role } from '$lib/contract/me';
	import { permitted } from '$lib/shared/account/account';
	import { withParams } from '$lib/shared/api/client';
	import { urlState } from '$lib/shared/navigation/url-state';
	import LinkTabs from '$lib/ui/LinkTabs.svelte';

	const TABS: { label: string; path: string; role?: Role }[] = [
		{ label: 'Player', path: '/aoh/msr' },
		{ label: 'Sessions', path: '/aoh/msr/sessions', role: 'administrator' },
		{ label: 'Settings', path: '/aoh/msr/settings', role: 'administrator' }
	];

	const params = $derived({ source: urlState.get('source') });
	const tabs = $derived(
		permitted(TABS).map(({ label, path }) => ({ label, href: withParams(path, params) }))
	);
</script>

<LinkTabs label="Replay" {tabs} />
