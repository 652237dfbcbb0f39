import type { Base, Pair } from './base';
import { lastLinkChanges, type Change } from './causes';
import type { Entry } from './entries';

/**
 * The entries that differ from Tagwright though no one meant that, and so count as the source's own
 * changes again. The base is not rewritten when a pull is undone, redone, rewound or rolled back.
 * The change log is asked instead what made each difference.
 */
export async function findUnmeant(base: Base, pairs: Pair[]): Promise<Set<Entry>> {
	const lost = await explain(base, pairs, 'removed', ({ state }) => !state);
	const back = await explain(base, pairs, 'added', (entry, { entries }) => {
		const targetOf = ({ tag }: Entry): unknown => base.tags.target(tag as number);
		const isCovered = (): boolean =>
			entries.some((other) => !other.state && targetOf(other) === targetOf(entry));
		return entry.state === 'gone' && !isCovered();
	});
	const unmeant = [
		...lost.filter(([entry, change]) => !isRemovalMeant(base, entry, change)),
		...back.filter(([entry, change]) => !isAdditionMeant(base, entry, change))
	];
	return new Set(unmeant.map(([entry]) => entry));
}

function isRemovalMeant(base: Base, { pull }: Entry, change: Change | undefined): boolean {
	const cause = change?.cause;
	if (!cause || cause === 'deletion' || cause === 'pull') return false;
	if (cause === 'edit' || cause === 'curation' || !base.wasTakenBack(pull)) return true;
	return cause === 'undo' && !base.isTakenBack(pull);
}

function isAdditionMeant(
	base: Base,
	{ drop, seq = 0 }: Entry,
	change: Change | undefined
): boolean {
	// The link never left, as when a retired tag is restored.
	if (!change || change.seq <= seq) return true;
	const { cause } = change;
	if (cause === 'pull') return false;
	if (cause === 'edit' || !base.wasTakenBack(drop)) return true;
	return cause === 'undo' && !base.isTakenBack(drop);
}

/** For the chosen entries whose link has been removed, or added, what did that last. */
async function explain(
	base: Base,
	pairs: Pair[],
	effect: 'added' | 'removed',
	isChosen: (entry: Entry, pair: Pair) => boolean
): Promise<[Entry, Change | undefined][]> {
	const asked: { key: number; entry: Entry; line: number[] }[] = [];
	for (const pair of pairs) {
		for (const entry of pair.entries) {
			const { tag } = entry;
			if (tag && isChosen(entry, pair) && base.shows(pair.held, tag) === (effect === 'added'))
				asked.push({ key: pair.key, entry, line: base.tags.line(tag).map(({ key }) => key) });
		}
	}
	const changes = await lastLinkChanges(
		base.scope,
		effect,
		asked.map(({ key }) => key),
		asked.flatMap(({ line }) => line)
	);
	return asked.map(({ key, entry, line }) => {
		const ofLine = line.flatMap((tag) => changes.get(key)?.get(tag) ?? []);
		return [entry, ofLine.sort((first, second) => second.seq - first.seq)[0]];
	});
}
