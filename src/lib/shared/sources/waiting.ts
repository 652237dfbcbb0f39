import { isRewritable } from '$lib/contract/import';
import type { Source } from '$lib/contract/source';
import { counted } from '$lib/contract/wording';
import { isFile } from './kinds';

/** A file that can be updated from newer exports, and not downloaded. Nothing waits for it. */
export function isOneWay({ file }: Source): boolean {
	return !!file && !isRewritable(file.layout.format);
}

export function isBehind(source: Source): boolean {
	return (source.items_waiting > 0 || source.tags_waiting > 0) && !isOneWay(source);
}

/** Tags are counted only where no item waits, since most changes to tags show on their items. */
export function totalWaiting(sources: Source[] = []): { count: number; words: string } {
	let [items, tags] = [0, 0];
	for (const { items_waiting, tags_waiting } of sources.filter(isBehind)) {
		items += items_waiting;
		if (items_waiting === 0) tags += tags_waiting;
	}
	const parts = [items && counted(items, 'item'), tags && counted(tags, 'tag')];
	return { count: items + tags, words: parts.filter(Boolean).join(' and ') };
}

/** A file is not pushed: its owner downloads it. `place` names the sources, unless they are a mix. */
export function waitingInWords(sources: Source[], place?: string): string {
	const files = sources.filter(isFile);
	const pushed = sources.filter((source) => !isFile(source));
	const items = (some: Source[]): string => totalWaiting(some).words;
	if (files.length > 0 && pushed.length > 0) {
		return `${items(pushed)} to push, ${items(files)} to download`;
	}
	const [verb, preposition] = files.length > 0 ? ['download', 'for'] : ['push', 'to'];
	const words = `${items(sources)} to ${verb}`;
	return place ? `${words} ${preposition} ${place}` : words;
}
