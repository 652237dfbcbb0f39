import type TagEntry from '$lib/shared/tag-entry/TagEntry.svelte';
import { submit } from '$lib/ui/submit';

/**
 * Enter in an idle tag field saves, and Escape leaves it. Use it as a capturing handler, to see the
 * entry as it was before it handles the same key.
 */
export function editorKeys(
	entry: () => TagEntry | undefined,
	{ onsave, onescape }: Record<'onsave' | 'onescape', () => unknown>
): (event: KeyboardEvent) => void {
	return (event) => {
		if (event.isComposing || event.repeat) return;
		const field = event.target instanceof HTMLInputElement ? event.target : undefined;
		const isSuggesting = field?.ariaExpanded === 'true';
		const isIdle = field?.value === '' && !isSuggesting && !entry()?.isAsking();
		if (event.key === 'Escape' && !isSuggesting) onescape();
		else if (event.key === 'Enter' && (isIdle || event.ctrlKey || event.metaKey))
			void submit(onsave);
		else return;
		event.preventDefault();
		// The editor may have closed before the key would reach the entry.
		event.stopPropagation();
	};
}
