<!-- @component Open for as long as it is rendered: wrap it in an `{#if}` that `onclose` ends. -->
<script lang="ts">
	import X from '@lucide/svelte/icons/x';
	import { Dialog } from 'bits-ui';
	import type { Snippet } from 'svelte';
	import Button from './Button.svelte';
	import { confirmDiscard } from './drafts.svelte';
	import Form from './Form.svelte';
	import IconButton from './IconButton.svelte';
	import Modal, { type ModalSize } from './Modal.svelte';

	interface Props {
		title: string;
		description?: string;
		size?: ModalSize;
		onclose: () => void;
		/** Makes the dialog a form, sent by its submit button, Enter or Ctrl+Enter. */
		onsubmit?: () => unknown;
		/** As on `Form`. */
		isChanged?: boolean;
		children?: Snippet;
		/** Ends the footer with Cancel and a submit button. */
		submitLabel?: string;
		danger?: boolean;
		disabled?: boolean;
		/** For what cannot be undone, so that a stray Enter does nothing. */
		focusesCancel?: boolean;
		footer?: Snippet;
	}

	let {
		title,
		description,
		size,
		onclose,
		onsubmit,
		isChanged,
		children,
		footer,
		...buttons
	}: Props = $props();

	const { submitLabel, danger, disabled, focusesCancel } = $derived(buttons);

	const FRAME = 'flex min-h-0 flex-1 flex-col';

	let form = $state<Form>();
	let body = $state<HTMLElement>();

	/** Unlike Cancel, Escape or a click beside the dialog may be a slip. */
	const dismiss = () => confirmDiscard(() => onclose(), form?.holdsEdits() ?? false);

	function submitOnCtrlEnter(event: KeyboardEvent): void {
		const isOnTop = !body?.closest('[inert]');
		if (isOnTop && event.key === 'Enter' && (event.ctrlKey || event.metaKey)) form?.send(event);
	}
</script>

<svelte:window onkeydown={onsubmit && submitOnCtrlEnter} />

{#snippet content()}
	<div class="flex items-start gap-3 px-5 pt-4 pb-3">
		<div class="min-w-0 flex-1 wrap-anywhere">
			<Dialog.Title level={2} class="line-clamp-3 text-base font-semibold">{title}</Dialog.Title>
			{#if description}
				<Dialog.Description class="mt-1 text-muted">{description}</Dialog.Description>
			{/if}
		</div>
		<IconButton label="Close" icon={X} class="-mt-1 -mr-2" onclick={dismiss} />
	</div>
	<!-- svelte-ignore a11y_no_noninteractive_tabindex (Text alone must still scroll by keyboard.) -->
	<div
		bind:this={body}
		tabindex={footer || submitLabel ? undefined : 0}
		class="flex min-h-0 flex-1 flex-col gap-4 overflow-y-auto px-5 pt-1 pb-5 -outline-offset-2 *:shrink-0"
	>
		{@render children?.()}
	</div>
	{#if footer || submitLabel}
		<div class="flex flex-wrap items-center justify-end gap-2 border-t px-5 py-3">
			{@render footer?.()}
			{#if submitLabel}
				<Button data-autofocus={focusesCancel || undefined} onclick={() => onclose()}>
					Cancel
				</Button>
				<Button type="submit" variant={danger ? 'danger' : 'primary'} {disabled}>
					{submitLabel}
				</Button>
			{/if}
		</div>
	{/if}
{/snippet}

<Modal {size} onclose={dismiss}>
	{#if onsubmit}
		<Form
			bind:this={form}
			class={FRAME}
			{onsubmit}
			{isChanged}
			ondiscard={onclose}
			children={content}
		/>
	{:else}
		<div class={FRAME}>{@render content()}</div>
	{/if}
</Modal>
