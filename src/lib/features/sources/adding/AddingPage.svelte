<!-- @component The frame of a page that adds a source. -->
<script lang="ts">
	import type { Snippet } from 'svelte';
	import RequireRole from '$lib/shared/account/RequireRole.svelte';
	import { SOURCES_HREF } from '$lib/shared/navigation/links';
	import PageHeader from '$lib/ui/PageHeader.svelte';

	let { title, children }: { title: string; children: Snippet } = $props();
</script>

<RequireRole role="administrator">
	<PageHeader {title} parent={{ label: 'Sources', href: SOURCES_HREF }} />
	<div class="gutter mx-auto flex w-full max-w-3xl flex-col gap-8 py-6 md:py-10">
		{@render children()}
	</div>
</RequireRole>
