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

/** A file is not pushed: its owner downloads it. `place` names the sources, unless they are a mix. */
export function waitingInWords(sources: Source[], place?: string): string {
	const files = sources.filter(({ kind }) => kind === 'file');
	const pushed = sources.filter(({ kind }) => kind !== 'file');
	const items = (some: Source[]): string => counted(totalWaiting(some), 'item');
	if (files.length > 0 && pushed.length > 0) {
		return `${items(pushed)} to push, ${items(files)} to download`;
	}
	const [verb, preposition] = files.length > 0 ? ['download', 'for'] : ['push', 'to'];
	const words = `${items(sources)} to ${verb}`;
	return place ? `${words} ${preposition} ${place}` : words;
}
