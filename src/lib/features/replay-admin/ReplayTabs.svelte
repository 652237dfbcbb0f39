<!-- @component Links replay's three pages, and carries the chosen source between them. -->
<script lang="ts">
	import { page } from '$app/state';
	import { withParams } from '../api/client';
	import { urlState } from '../api/url-state';

	const TABS = [
		{ label: 'Player', path: '/aoh/msr' },
		{ label: 'Sessions', path: '/aoh/msr/sessions' },
		{ label: 'Settings', path: '/aoh/msr/settings' }
	];
</script>

<nav aria-label="Replay" class="gutter flex shrink-0 gap-5 border-b">
	{#each TABS as { label, path } (path)}
		<a
			href={withParams(path, { source: urlState.get('source') })}
			aria-current={page.url.pathname === path ? 'page' : undefined}
			class="-mb-px flex h-10 items-center border-b-2 border-transparent font-medium text-muted hover:text-ink aria-[current]:border-accent aria-[current]:text-ink"
		>
			{label}
		</a>
	{/each}
</nav>
