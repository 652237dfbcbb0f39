<!-- @component A column beside the page; on a phone, a bar above it. -->
<script lang="ts">
	import Bookmark from '@lucide/svelte/icons/bookmark';
	import Keyboard from '@lucide/svelte/icons/keyboard';
	import Search from '@lucide/svelte/icons/search';
	import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
	import { onMount } from 'svelte';
	import { me } from '$lib/shared/account/account';
	import { INBOX_HREF, SOURCES_HREF } from '$lib/shared/navigation/links';
	import { pageAt, shownSections } from '$lib/shared/navigation/pages';
	import { isOpen, viewHref } from '$lib/shared/views/links';
	import { followOtherTabs, viewsQuery } from '$lib/shared/views/queries';
	import IconButton from '$lib/ui/IconButton.svelte';
	import Kbd from '$lib/ui/Kbd.svelte';
	import Segmented from '$lib/ui/Segmented.svelte';
	import { page } from '$app/state';
	import InboxCount from './InboxCount.svelte';
	import NavLink from './NavLink.svelte';
	import AccountMenu from './sign-in/AccountMenu.svelte';
	import { chooseTheme, theme, THEMES } from './theme.svelte';
	import WaitingCount from './WaitingCount.svelte';

	let { onpalette, onkeys }: { onpalette: () => void; onkeys: () => void } = $props();

	const views = viewsQuery();
	onMount(followOtherTabs);
	const currentHref = $derived(views.data?.some(isOpen) ? null : pageAt(page.url.pathname)?.href);
</script>

{#snippet sectionHeading(text: string)}
	<p class="mt-3.5 mb-0.5 px-2 text-xs text-muted max-md:hidden">{text}</p>
{/snippet}

<header
	class="flex shrink-0 flex-wrap items-center gap-2 px-3 py-2 md:w-56 md:flex-col md:flex-nowrap md:items-stretch md:py-4"
>
	<a
		href="/aoh"
		class="mr-auto flex h-8 items-center gap-2 rounded-md px-1.5 text-base font-semibold tracking-tight"
	>
		<img src="/favicon.svg" alt="" class="size-5.5" />
		Tagwright
	</a>

	<button
		type="button"
		class="flex h-8 items-center gap-2 rounded-md border bg-surface px-2 text-muted shadow-xs hover:text-ink md:my-1 md:pr-1.5"
		onclick={onpalette}
	>
		<Search />
		<span class="flex-1 text-left max-md:sr-only">
			Jump to… <span class="sr-only">(command palette)</span>
		</span>
		<Kbd keys="mod k" decorative />
	</button>

	<nav
		aria-label="Main"
		class="flex gap-0.5 overflow-auto max-md:order-last max-md:w-full max-md:mask-r-from-90% max-md:pr-10 md:flex-1 md:flex-col"
	>
		{#each shownSections() as { heading, pages } (heading)}
			{#if heading}{@render sectionHeading(heading)}{/if}
			{#each pages as { label, href, icon } (href)}
				<NavLink {href} {icon} isCurrent={href === currentHref}>
					{label}
					{#if href === INBOX_HREF}<InboxCount />{/if}
					{#if href === SOURCES_HREF}<WaitingCount />{/if}
				</NavLink>
			{/each}
		{/each}
		<!-- Last, so that no page's link moves as they load, or as their number grows. -->
		{#if views.data?.length}{@render sectionHeading('Views')}{/if}
		{#each views.data ?? [] as view (view.id)}
			<NavLink href={viewHref(view.id)} icon={Bookmark} isCurrent={isOpen(view)}>
				<span dir="auto" title={view.name} class="max-w-48 truncate">{view.name}</span>
				{#if !view.filter}
					<TriangleAlert class="ml-auto size-3.5 text-warning" />
					<span class="sr-only">(uses a tag that is no longer available)</span>
				{/if}
			</NavLink>
		{/each}
	</nav>

	<div class="flex items-center justify-between">
		<Segmented label="Theme" value={theme.current} options={THEMES} onchange={chooseTheme} />
		<IconButton label="Keyboard shortcuts" icon={Keyboard} class="max-md:hidden" onclick={onkeys} />
	</div>

	{#if me().is_signed_in}<AccountMenu />{/if}
</header>
