/** A form's edits, which are lost with it. */
interface Draft {
	isChanged: () => boolean;
	/** A save may lead to another page, which is no reason to ask. */
	isSaving?: () => boolean;
	/** Clears a form that is still shown after the user chose to discard it. */
	discard?: () => unknown;
}

// eslint-disable-next-line svelte/prefer-svelte-reactivity -- Only event handlers read it.
export const drafts = new Set<Draft>();

/** While `proceed` is set, the shell shows the discard question. */
export const discardQuestion = $state<{ proceed?: () => unknown }>({});

/** Has the user asked before they leave, for as long as the calling component is shown. */
export function guardDraft(draft: Draft): void {
	$effect(() => {
		drafts.add(draft);
		return () => drafts.delete(draft);
	});
}

export function changedDrafts(): Draft[] {
	return [...drafts].filter(({ isChanged }) => isChanged());
}

export function wouldLoseEdits(): boolean {
	return changedDrafts().some(({ isSaving }) => !isSaving?.());
}

/** For a way out of a form that is no navigation, such as Escape. */
export function confirmDiscard(proceed: () => unknown, losesEdits = wouldLoseEdits()): void {
	if (losesEdits) discardQuestion.proceed = proceed;
	else proceed();
}
