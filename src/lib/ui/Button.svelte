<script lang="ts" module>
	const VARIANTS = {
		primary: 'bg-accent text-on-accent shadow-xs hover:bg-accent-hover',
		secondary: 'border border-line-strong bg-surface text-ink shadow-xs hover:bg-subtle',
		ghost: 'text-muted hover:bg-subtle hover:text-ink',
		danger: 'bg-danger-solid text-on-accent shadow-xs hover:brightness-90'
	};
	const SIZES = { md: 'h-8 px-3', sm: 'h-7 px-2.5', icon: 'size-8', 'icon-sm': 'size-6' };
</script>

<script lang="ts">
	import type { LucideIcon } from '@lucide/svelte';
	import LoaderCircle from '@lucide/svelte/icons/loader-circle';
	import { getContext } from 'svelte';
	import type { HTMLAnchorAttributes, HTMLButtonAttributes } from 'svelte/elements';
	import { FORM_HANDLER, isPending, submit } from './submit';

	type Props = HTMLButtonAttributes &
		Pick<HTMLAnchorAttributes, 'href' | 'download'> & {
			variant?: keyof typeof VARIANTS;
			size?: keyof typeof SIZES;
			icon?: LucideIcon;
			/** On a phone, shows only the icon. */
			compact?: boolean;
			/** Shows a spinner and ignores clicks, but keeps the focus. A pending handler implies it. */
			busy?: boolean;
		};

	let {
		variant = 'secondary',
		size = 'md',
		icon: Icon,
		compact = false,
		busy = false,
		type = 'button',
		class: className,
		onclick,
		children,
		...rest
	}: Props = $props();

	const formHandler = getContext<(() => unknown) | undefined>(FORM_HANDLER);
	// The button's own function, because the page may give it a new `onclick` while one is pending.
	const click = (event: Event) => onclick?.(event as never);
	const isBusy = $derived(busy || isPending(type === 'submit' ? formHandler?.() : click));
</script>

<svelte:element
	this={rest.href ? 'a' : 'button'}
	type={rest.href ? undefined : type}
	aria-disabled={isBusy || undefined}
	onclick={(event: Event) => (isBusy ? event.preventDefault() : submit(click, event))}
	{...rest}
	class={[
		'inline-flex shrink-0 items-center justify-center gap-1.5 rounded-md font-medium whitespace-nowrap select-none disabled:pointer-events-none disabled:opacity-50',
		VARIANTS[variant],
		SIZES[size],
		compact && 'max-sm:px-2',
		className
	]}
>
	{#if isBusy}<LoaderCircle class="animate-spin" />{:else if Icon}<Icon />{/if}
	{#if compact}<span class="max-sm:sr-only">
			{@render children?.()}
		</span>{:else}{@render children?.()}{/if}
</svelte:element>
