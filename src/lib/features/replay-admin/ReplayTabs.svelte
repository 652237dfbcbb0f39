<!-- @component Links replay's three pages, and carries the chosen source between them. -->
<script lang="ts">
	import LinkTabs from '$lib/ui/LinkTabs.svelte';
	import { withParams } from '../api/client';
	import { urlState } from '../api/url-state';

	const TABS = [
		{ label: 'Player', path: '/aoh/msr' },
		{ label: 'Sessions', path: '/aoh/msr/sessions' },
		{ label: 'Settings', path: '/aoh/msr/settings' }
	];

	const params = $derived({ source: urlState.get('source') });
	const tabs = $derived(TABS.map(({ label, path }) => ({ label, href: withParams(path, params) })));
</script>

<LinkTabs label="Replay" {tabs} />
