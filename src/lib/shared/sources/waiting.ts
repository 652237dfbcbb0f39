import { isRewritable } from '$lib/contract/import';
import type { Source } from '$lib/contract/source';
import { counted } from '$lib/contract/wording';

/** A file that can be updated from newer exports, and not downloaded. Nothing waits for it. */
export function isOneWay({ file }: Source): boolean {
	return !!file && !isRewritable(file.layout.format);
}

export function isBehind(source: Source): boolean {
	return source.items_waiting > 0 && !isOneWay(source);
}

export function totalWaiting(sources: Source[] = []): number {
	return sources.filter(isBehind).reduce((sum, { items_waiting }) => sum + items_waiting, 0);
}

/** A file is not pushed: its owner downloads it. `place` names the sources. */
export function waitingInWords(sources: Source[], place?: string): string {
	const areFiles = sources.every(({ kind }) => kind === 'file');
	const [verb, preposition] = areFiles ? ['download', 'for'] : ['push', 'to'];
	const words = `${counted(totalWaiting(sources), 'item')} to ${verb}`;
	return place ? `${words} ${preposition} ${place}` : words;
}
