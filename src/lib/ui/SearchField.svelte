<script lang="ts">
	import Search from '@lucide/svelte/icons/search';
	import { onDestroy, untrack } from 'svelte';
	import type { ClassValue, HTMLInputAttributes } from 'svelte/elements';
	import Kbd from './Kbd.svelte';

	interface Props extends HTMLInputAttributes {
		label: string;
		value: string;
		/** Called when typing pauses. */
		onsearch: (value: string) => void;
		class?: ClassValue;
	}

	let { label, value, onsearch, class: className = 'w-full sm:w-72', ...rest }: Props = $props();

	let typed = $state('');
	let sent: string | undefined;
	let timer: ReturnType<typeof setTimeout> | undefined;

	// Follow Back and "clear filters", but not the late echo of a search that the user has typed past.
	$effect.pre(() => {
		if (value !== sent) untrack(() => (typed = sent = value));
	});

	function searchSoon(): void {
		clearTimeout(timer);
		timer = setTimeout(() => onsearch((sent = typed)), 120);
	}

	// The page's keys do not work while the field has the focus, so there are two ways out.
	function leave(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
		if (event.isComposing) return;
		if (event.key === 'Escape' && !typed) event.currentTarget.blur();
		if (event.key !== 'ArrowDown') return;
		event.preventDefault();
		const list = event.currentTarget.closest('[data-pane]') ?? document;
		list.querySelector<HTMLElement>('[data-title]')?.focus();
	}

	onDestroy(() => clearTimeout(timer));
</script>

<div class={['relative flex items-center', className]}>
	<Search class="pointer-events-none absolute left-2.5 size-3.5 text-muted" />
	<input
		type="search"
		data-search
		aria-label={label}
		placeholder={label}
		maxlength={1000}
		autocomplete="off"
		spellcheck="false"
		class="peer control h-8 w-full pl-8"
		{...rest}
		bind:value={typed}
		oninput={searchSoon}
		onkeydown={leave}
	/>
	{#if !typed}
		<span class="pointer-events-none absolute right-1.5 flex peer-focus:hidden">
			<Kbd keys="/" decorative />
		</span>
	{/if}
</div>
