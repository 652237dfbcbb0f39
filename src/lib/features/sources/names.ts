import { nameKey } from '$lib/contract/names';
import type { Source } from '$lib/contract/source';

export const NAME_LENGTH = 100;

/** A new source's name is also the type of its items, so it must differ from both. */
export function namesInUse(sources: Source[] = []): string[] {
	return sources.flatMap(({ name, item_type }) => [name, item_type]);
}

export function isTaken(name: string, taken: string[]): boolean {
	return taken.some((other) => nameKey(other) === nameKey(name));
}

/** The wanted name, numbered if need be. */
export function freeName(wanted: string, taken: string[]): string {
	const stem = wanted.slice(0, NAME_LENGTH - 4).trim();
	let name = stem;
	for (let number = 2; isTaken(name, taken); number++) name = `${stem} ${number}`;
	return name;
}
