<!-- @component A form that is sent once at a time, and whose edits are not dropped unasked. -->
<script lang="ts">
	import { setContext } from 'svelte';
	import type { HTMLFormAttributes } from 'svelte/elements';
	import { guardDraft } from './drafts.svelte';
	import { FORM_HANDLER, isPending, submit } from './submit';

	interface Props extends Omit<HTMLFormAttributes, 'onsubmit'> {
		/** The submit button is busy until its promise settles. */
		onsubmit: () => unknown;
		/** Left out, any input counts as an edit, unless it was erased again. */
		isChanged?: boolean;
		ondiscard?: () => unknown;
	}

	let { onsubmit, isChanged, ondiscard, children, ...rest }: Props = $props();

	/** Each run of typing in a field. A choice, such as a tick, has no `before`, and always counts. */
	const edits: { field: HTMLInputElement; before?: string; after: string }[] = [];
	const draft = {
		isChanged: () => isChanged ?? edits.some(({ before, after }) => before !== after),
		isSaving: () => isPending(onsubmit),
		discard: () => ondiscard?.()
	};
	guardDraft(draft);
	setContext(FORM_HANDLER, () => onsubmit);

	/** A field that the page has changed, as when a name becomes a chip, starts a new run. */
	function onbeforeinput({ target }: Event): void {
		const field = target as HTMLInputElement;
		if (edits.findLast((edit) => edit.field === field)?.after !== field.value)
			edits.push({ field, before: field.value, after: field.value });
	}

	function oninput({ target }: Event): void {
		const field = target as HTMLInputElement;
		const run = edits.findLast((edit) => edit.field === field);
		if (run) run.after = field.value;
		else edits.push({ field, after: field.value });
	}

	export function holdsEdits(): boolean {
		return draft.isChanged() && !draft.isSaving();
	}

	export function send(event: Event): void {
		event.preventDefault();
		void submit(onsubmit);
	}
</script>

<form {...rest} onsubmit={send} {onbeforeinput} {oninput}>{@render children?.()}</form>
