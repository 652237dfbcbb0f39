import type { Reading } from '$lib/contract/import';
import { LIMITS } from '$lib/contract/limits';
import { distinctNames, nameKey, tidyName } from '$lib/contract/names';
import { listed } from '$lib/contract/wording';
import { meaningOf, type Path } from './meaning';

// A name belongs to one tag, so those that share one are told apart: Newport (USA), Newport (UK).

/** Real trees need two or three. A file could be written to need one for each of its names. */
const MOST_PASSES = 10;

export type NeedsParent = (name: string, parent: string) => boolean;

function qualifier(parent: string): string {
	return ` (${tidyName(parent.replace(/[()]/g, ''))})`;
}

export function qualified(name: string, parent: string): string {
	return tidyName([...(name + qualifier(parent))].slice(0, LIMITS.tagLength).join(''));
}

/** A name as a path has it, where its parent stands before it and need not be repeated. */
export function unqualified(name: string, parentNames: string[]): string {
	const ending = parentNames.map(qualifier).find((each) => name.endsWith(each));
	return (ending && name.slice(0, -ending.length)) || name;
}

/** The names of a path's tags. `needsParent` says which steps cannot do with their own. */
export function labelsOf(path: Path, needsParent: NeedsParent): Path {
	const labels: Path = [];
	for (const name of path) {
		const parent = labels.at(-1);
		labels.push(parent && needsParent(name, parent) ? qualified(name, parent) : name);
	}
	return labels;
}

export function namesakesNote(labels: Iterable<string>): string | undefined {
	const distinct = [...new Set(labels)];
	if (distinct.length === 0) return undefined;
	return `Some names appear under several parents, so the parent’s name was added to them: ${listed(distinct)}.`;
}

/** The names that these spellings get in an empty library. */
export function namesMeantBy(spellings: string[], reading: Reading = {}): string[] {
	const isShared = (name: string): boolean => !!reading.shared_names?.includes(nameKey(name));
	return distinctNames(
		spellings.flatMap((each) => labelsOf(meaningOf(each, reading), isShared).slice(-1))
	);
}

/** The keys of the names that stand under more than one parent, or under themselves. */
export function sharedNames(paths: Path[]): string[] {
	const shared = new Set<string>();
	// Telling two parents apart can show that their children of one name are two as well.
	for (let [known, pass] = [-1, 0]; known < shared.size && pass < MOST_PASSES; pass++) {
		known = shared.size;
		const parents = new Map<string, string>();
		for (const path of paths) {
			const keys = path.map(nameKey);
			const labels = labelsOf(path, (name) => shared.has(nameKey(name))).map(nameKey);
			for (const [at, key] of keys.entries()) {
				const parent = labels[at - 1];
				if (parent === undefined) continue;
				if ((parents.get(key) ?? parent) !== parent || keys.indexOf(key) < at) shared.add(key);
				parents.set(key, parent);
			}
		}
	}
	return [...shared];
}
