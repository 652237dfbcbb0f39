import type { Source } from '$lib/contract/source';
import { counted } from '$lib/contract/wording';

export function totalWaiting(sources: Source[] = []): number {
	return sources.reduce((sum, { items_waiting }) => sum + items_waiting, 0);
}

/** A file is not pushed: its owner downloads it, and loads it back. */
export function waitingInWords(sources: Source[]): string {
	const verb = sources.every(({ kind }) => kind === 'file') ? 'load back' : 'push';
	return `${counted(totalWaiting(sources), 'item')} to ${verb}`;
}
