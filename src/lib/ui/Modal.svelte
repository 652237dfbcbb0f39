<!-- @component The frame and behaviour of a dialog, without its header and footer. -->
<script lang="ts" module>
	const CENTRED = 'inset-x-3 top-[8dvh] mx-auto max-h-[84dvh] animate-enter rounded-xl border';
	const SIZES = {
		md: `${CENTRED} max-w-lg`,
		lg: `${CENTRED} max-w-2xl`,
		xl: `${CENTRED} max-w-6xl`,
		panel: 'inset-y-0 right-0 w-full max-w-2xl border-l'
	};

	export type ModalSize = keyof typeof SIZES;
</script>

<script lang="ts">
	import { Dialog } from 'bits-ui';
	import type { Snippet } from 'svelte';
	import { coverPage } from './modal';

	let {
		size = 'md',
		onclose,
		children
	}: { size?: ModalSize; onclose: () => void; children: Snippet } = $props();

	const opener = document.activeElement;

	function manage(dialog: HTMLElement): () => void {
		const uncover = coverPage(dialog);
		const field = 'input:enabled:not([type=hidden], [readonly]), textarea:enabled';
		const first = size === 'panel' ? null : dialog.querySelector<HTMLElement>(field);
		(dialog.querySelector<HTMLElement>('[data-autofocus]') ?? first ?? dialog).focus();
		return () => {
			uncover();
			// Focus handlers may set state, which Svelte forbids in the midst of a teardown.
			queueMicrotask(() => {
				if (opener instanceof HTMLElement && document.activeElement === document.body) {
					opener.focus();
				}
			});
		};
	}
</script>

<Dialog.Root bind:open={() => true, () => onclose()}>
	<Dialog.Portal>
		<Dialog.Overlay class="fixed inset-0 z-40 bg-scrim" onclick={onclose} />
		<Dialog.Content
			trapFocus={false}
			preventScroll={false}
			onOpenAutoFocus={(event) => event.preventDefault()}
			onCloseAutoFocus={(event) => event.preventDefault()}
			interactOutsideBehavior="ignore"
		>
			{#snippet child({ props })}
				<div
					{...props}
					class={['fixed z-40 flex flex-col bg-raised shadow-pop outline-none', SIZES[size]]}
					{@attach manage}
				>
					{@render children()}
				</div>
			{/snippet}
		</Dialog.Content>
	</Dialog.Portal>
</Dialog.Root>
