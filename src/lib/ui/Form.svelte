<!-- @component A form that is sent once at a time, and whose edits are not dropped unasked. -->
<script lang="ts">
	import { setContext } from 'svelte';
	import type { HTMLFormAttributes } from 'svelte/elements';
	import { guardDraft } from './drafts.svelte';
	import { FORM_HANDLER, isPending, submit } from './submit';

	interface Props extends Omit<HTMLFormAttributes, 'onsubmit'> {
		/** The submit button is busy until its promise settles. */
		onsubmit: () => unknown;
		/** Left out, any input counts as an edit. */
		isChanged?: boolean;
		ondiscard?: () => unknown;
	}

	let { onsubmit, isChanged, ondiscard, children, ...rest }: Props = $props();

	let hasInput = false;
	const draft = {
		isChanged: () => isChanged ?? hasInput,
		isSaving: () => isPending(onsubmit),
		discard: () => ondiscard?.()
	};
	guardDraft(draft);
	setContext(FORM_HANDLER, () => onsubmit);

	export function holdsEdits(): boolean {
		return draft.isChanged() && !draft.isSaving();
	}

	export function send(event: Event): void {
		event.preventDefault();
		void submit(onsubmit);
	}
</script>

<form {...rest} onsubmit={send} oninput={() => (hasInput = true)}>{@render children?.()}</form>
