<!-- @component A row of links between the pages of one area, when it has several. -->
<script lang="ts">
	import { page } from '$app/state';

	let { label, tabs }: { label: string; tabs: { label: string; href: string }[] } = $props();
</script>

{#if tabs.length > 1}
	<nav aria-label={label} class="gutter flex shrink-0 gap-5 border-b">
		{#each tabs as { label, href } (label)}
			<a
				{href}
				aria-current={page.url.pathname === href.split('?')[0] ? 'page' : undefined}
				class="-mb-px flex h-10 items-center border-b-2 border-transparent font-medium text-muted hover:text-ink aria-[current]:border-accent aria-[current]:text-ink"
			>
				{label}
			</a>
		{/each}
	</nav>
{/if}
