<!-- @component A column beside the page; on a phone, a bar above it. -->
<script lang="ts">
	import Bookmark from '@lucide/svelte/icons/bookmark';
	import Keyboard from '@lucide/svelte/icons/keyboard';
	import Search from '@lucide/svelte/icons/search';
	import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
	import { onMount } from 'svelte';
	import { me } from '$lib/shared/account/account';
	import { INBOX_HREF, SOURCES_HREF } from '$lib/shared/navigation/links';
	import { footerPages, pageAt, shownSections } from '$lib/shared/navigation/pages';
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
	<p class="mt-2 px-2 text-xs leading-4 text-muted max-md:hidden tall:mt-3 tall:mb-0.5">{text}</p>
{/snippet}

<header
	class="flex shrink-0 flex-wrap items-center gap-2 px-3 py-2 md:grid md:w-56 md:grid-cols-[1fr_auto] md:grid-rows-[auto_minmax(0,1fr)_auto] md:gap-x-0 md:gap-y-1 md:pt-3"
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
		class="flex h-8 items-center gap-1 rounded-md border bg-surface px-2 text-muted shadow-xs hover:text-ink md:pr-1 md:pl-1.5"
		title="Jump to a page, a tag or an action"
		onclick={onpalette}
	>
		<Search />
		<span class="sr-only">Jump to… (command palette)</span>
		<Kbd keys="mod k" decorative />
	</button>

	<nav
		aria-label="Main"
		class="flex gap-0.5 max-md:order-last max-md:w-full max-md:overflow-auto max-md:mask-r-from-90% max-md:pr-10 md:col-span-full md:row-[2/4] md:flex-col md:self-stretch md:tall:mt-1"
	>
		<div class="flex flex-1 flex-col overflow-y-auto max-md:contents">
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
		</div>
		<div class="flex h-8 shrink-0 items-center max-md:contents">
			{#each footerPages() as { label, href, icon } (href)}
				<NavLink {href} {icon} isCurrent={href === currentHref} tooltip={label}>
					<span class="md:sr-only">{label}</span>
				</NavLink>
			{/each}
		</div>
	</nav>

	<!-- Beside the navigation's row of icons. -->
	<div
		class="flex items-center md:col-span-full md:row-start-3 md:justify-self-end md:[&_label]:px-1.5"
	>
		<IconButton
			label="Keyboard shortcuts"
			icon={Keyboard}
			class="mr-1 size-7! max-md:hidden"
			onclick={onkeys}
		/>
		<Segmented label="Theme" value={theme.current} options={THEMES} onchange={chooseTheme} />
	</div>

	{#if me().is_signed_in}<AccountMenu />{/if}
</header>
