<script lang="ts">
	import type { LucideIcon } from '@lucide/svelte';
	import X from '@lucide/svelte/icons/x';
	import type { Snippet } from 'svelte';
	import IconButton from './IconButton.svelte';

	interface Props {
		icon: LucideIcon;
		iconClass: string;
		message: string;
		/** Sonner gives this to the component that it shows. */
		closeToast?: () => void;
		/** Stands beside the message. */
		action?: Snippet;
		children?: Snippet;
	}

	let { icon: Icon, iconClass, message, closeToast, action, children }: Props = $props();
</script>

<div
	class="flex w-full items-start gap-2.5 rounded-xl border border-line-strong bg-raised p-3 font-sans text-sm text-ink shadow-pop min-[601px]:w-(--width)"
>
	<Icon class={['mt-0.5', iconClass]} />
	<div class="flex min-w-0 flex-1 flex-col items-start gap-1.5 wrap-anywhere">
		<p class="line-clamp-6 font-medium">{message}</p>
		{@render children?.()}
	</div>
	<div class="-my-1 flex items-center gap-1 empty:hidden">
		{@render action?.()}
		{#if closeToast}
			<IconButton label="Dismiss" icon={X} size="icon-sm" class="my-0.5" onclick={closeToast} />
		{/if}
	</div>
</div>
