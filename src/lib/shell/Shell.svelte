<script lang="ts">
	import Keyboard from '@lucide/svelte/icons/keyboard';
	import Search from '@lucide/svelte/icons/search';
	import { onMount, type Snippet } from 'svelte';
	import { Toaster } from 'svelte-sonner';
	import { tagService } from '$lib/features/tag-service/connection.svelte';
	import RequireRole from '$lib/shared/account/RequireRole.svelte';
	import { offeredActions } from '$lib/shared/actions/offered.svelte';
	import { isDialogOpen, shortcutHandler } from '$lib/shared/actions/shortcuts';
	import { failureOf, showFailure } from '$lib/shared/failures/failures';
	import { pageActions, pageAt } from '$lib/shared/navigation/pages';
	import { resumeOperations } from '$lib/shared/operations/run';
	import { draft } from '$lib/shared/proposals/draft';
	import { tagTree } from '$lib/shared/tags/tree.svelte';
	import type { Action } from '$lib/ui/action';
	import { afterNavigate } from '$app/navigation';
	import { page } from '$app/state';
	import DiscardQuestion from './DiscardQuestion.svelte';
	import LiveUpdates from './live/LiveUpdates.svelte';
	import Sidebar from './Sidebar.svelte';
	import { chooseTheme, THEMES } from './theme.svelte';

	let { children }: { children: Snippet } = $props();

	const OVERLAYS = {
		palette: () => import('./Palette.svelte'),
		keys: () => import('./KeysDialog.svelte')
	};

	let overlay = $state<keyof typeof OVERLAYS | null>(null);
	/** What is typed while the palette's code is still on its way, with a line break for Enter. */
	let typedAhead = $state('');
	let main: HTMLElement;

	function focusSearch(): void {
		const field = main.querySelector<HTMLInputElement>('[data-search]');
		if (!field) overlay = 'palette';
		field?.focus();
		field?.select();
	}

	const general: Action[] = [
		{ label: 'Search', icon: Search, keys: '/', run: focusSearch },
		{ label: 'Keyboard shortcuts', icon: Keyboard, keys: '?', run: () => (overlay = 'keys') },
		...THEMES.map(({ value, ...theme }) => ({ ...theme, run: () => chooseTheme(value) }))
	];

	const runShortcut = shortcutHandler(() => [...offeredActions(), ...pageActions(), ...general]);

	function onkeydown(event: KeyboardEvent): void {
		const hasModifier = event.ctrlKey || event.metaKey;
		if (event.key === 'k' && hasModifier) {
			event.preventDefault();
			if (isDialogOpen()) close();
			else overlay = 'palette';
		} else if (!overlay || isDialogOpen()) runShortcut(event);
		else if (event.key === 'Escape') close();
		else if ((event.key.length === 1 || event.key === 'Enter') && !hasModifier) {
			event.preventDefault();
			typedAhead += event.key === 'Enter' ? '\n' : event.key;
		}
	}

	/** The page scrolls inside `main`, which these keys reach only once it holds the focus. */
	function passScrollKeys({ key, target }: KeyboardEvent): void {
		if (target === document.body && /^(Page|Arrow|Home|End| )/.test(key)) main.focus();
	}

	function close(): void {
		overlay = null;
		typedAhead = '';
	}

	function giveUp(error: unknown): void {
		close();
		showFailure(failureOf(error));
	}

	tagService.watch();
	tagTree.watch();
	onMount(() => void resumeOperations());

	// The page scrolls inside `main`, which the router does not know about.
	afterNavigate(({ from, to }) => {
		if (!from?.url || from.url.pathname === to?.url.pathname) return;
		main.scrollTo(0, 0);
		// Tab then goes on from the new page, and not through the navigation again.
		if (document.activeElement === document.body) main.focus();
	});
</script>

<svelte:window {onkeydown} onkeydowncapture={passScrollKeys} />

<div data-app class="flex h-dvh max-md:flex-col">
	<a
		href="#main"
		class="fixed top-2 left-2 z-50 rounded-md bg-accent px-3 py-2 font-medium text-on-accent not-focus:sr-only"
	>
		Skip to content
	</a>
	<Sidebar onpalette={() => (overlay = 'palette')} onkeys={() => (overlay = 'keys')} />
	<main
		id="main"
		tabindex="-1"
		bind:this={main}
		class="relative flex min-h-0 min-w-0 flex-1 flex-col overflow-y-auto border-t bg-surface outline-none md:my-2 md:mr-2 md:rounded-xl md:border md:shadow-xs"
	>
		{#if draft.id}
			{#await import('./DraftBar.svelte').catch(giveUp) then loaded}
				{#if loaded}<loaded.default />{/if}
			{/await}
		{/if}
		<RequireRole role={pageAt(page.url.pathname)?.role} {children} />
	</main>
	<LiveUpdates />
</div>

{#if overlay}
	{#await OVERLAYS[overlay]().catch(giveUp) then loaded}
		{#if loaded}<loaded.default {general} {typedAhead} onclose={close} />{/if}
	{/await}
{/if}

<DiscardQuestion />

<!-- Raised, so that a lasting toast covers no pager, selection bar or panel's buttons. -->
<Toaster
	position="bottom-right"
	offset={{ bottom: 72 }}
	mobileOffset={{ bottom: 72 }}
	expand
	visibleToasts={5}
	gap={8}
	class="pointer-events-auto min-[601px]:[--width:25rem]!"
/>
