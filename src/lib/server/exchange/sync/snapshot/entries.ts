/** One of a source's tags on one of its items, now or formerly. */
export interface Entry {
	/** The tag's id in the source. There is none once that id has come to mean another tag. */
	id?: string;
	/** Of the term, when that is not 0. */
	version?: number;
	/** The tag that it was taken in as, or sent for. */
	tag?: number;
	/**
	 * With none, the source has it and Tagwright knows. `added` and `dropped` are the source's changes
	 * that no pull has taken in, and that a push leaves alone. `gone` is kept for its history.
	 */
	state?: 'added' | 'dropped' | 'gone';
	/** The pulls that took in its coming, and its going. */
	pull?: number;
	drop?: number;
	/** The id that a push put in its place. */
	heir?: string;
	/** The last change set before it went. */
	seq?: number;
}

export function isThere({ state }: Entry): boolean {
	return state === undefined || state === 'added';
}

export function isOutstanding({ state }: Entry): boolean {
	return state === 'added' || state === 'dropped';
}

export function idsThere(entries: Entry[]): string[] {
	return entries.filter(isThere).map(({ id }) => id as string);
}

/** Whether meeting the source would change nothing but the order. */
export function agrees(entries: Entry[], ids: string[]): boolean {
	let count = 0;
	for (const entry of entries) {
		if (!isThere(entry)) continue;
		if (ids[count++] !== entry.id && !ids.includes(entry.id as string)) return false;
	}
	return count === ids.length;
}

/**
 * Brings entries in line with the tags that the source has now. A difference is the source's own
 * change, unless it is the echo of something in `sent`, the latest of which comes first.
 */
export function meet(entries: Entry[], ids: string[], sent: Entry[][] = []): Entry[] {
	const arrived = agrees(entries, ids) ? undefined : sent.find((each) => agrees(each, ids));
	if (arrived) return arrived;
	const present = new Set(ids);
	const known = new Map(entries.map((entry) => [entry.id, entry]));
	const asSent = (id: string | undefined, isEcho: (entry: Entry) => boolean): Entry | undefined =>
		sent.flat().find((entry) => entry.id === id && isEcho(entry));

	const met = ids.map((id): Entry => {
		const entry = known.get(id);
		if (entry && isThere(entry)) return entry;
		if (entry?.state === 'dropped') return { ...entry, state: undefined };
		return asSent(id, ({ state }) => !state) ?? { ...entry, id, state: 'added' };
	});
	for (const [at, entry] of entries.entries()) {
		if (entry.id !== undefined && present.has(entry.id)) continue;
		const isTakenOff = ({ state, heir }: Entry): boolean =>
			state === 'gone' && (heir === undefined || present.has(heir));
		const absent: Entry | undefined = entry.state
			? withoutAddition(entry)
			: (asSent(entry.id, isTakenOff) ?? { ...entry, state: 'dropped' });
		// In its old place, so that a tag which comes back can stand where it stood.
		if (absent) met.splice(at, 0, absent);
	}
	return met;
}

function withoutAddition(entry: Entry): Entry | undefined {
	if (entry.state !== 'added') return entry;
	return entry.tag === undefined ? undefined : { ...entry, state: 'gone' };
}
