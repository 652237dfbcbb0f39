/** One of a source's tags on one of its items, now or formerly. */
export interface SyncedLink {
	/** The tag's id in the source. There is none once that id has come to mean another tag. */
	id?: string;
	/** Of the remote tag, when that is not 0. */
	version?: number;
	/** The tag that it was taken in as, or sent for. */
	tag?: number;
	/**
	 * With none, the source has it and Tagwright knows. `added` and `dropped` are the source's changes
	 * that no pull has taken in yet, and that a push leaves alone. `gone` is a drop that was taken in,
	 * and `removed` a link that a push took off.
	 */
	state?: 'added' | 'dropped' | 'gone' | 'removed';
	/** A push put it there. Any other link is the source's own, and returns if its removal is undone. */
	isPushed?: boolean;
	/** A push put it back while the library lacked it, so the next pull must look at its item. */
	isUnpulled?: boolean;
	/** The id that a push put in its place. */
	heir?: string;
	/** The push deleted the link instead of moving it, because the item already had the replacement. */
	isJoined?: boolean;
	/** The last change set before a pull took it in or dropped it. That overruled earlier edits. */
	seq?: number;
	/** The pull that took it in under a name that a name rule had tidied. */
	tidiedBy?: number;
}

export function isThere({ state }: SyncedLink): boolean {
	return state === undefined || state === 'added';
}

export function isOutstanding({ state }: SyncedLink): boolean {
	return state === 'added' || state === 'dropped';
}

/** Whether the source would have it, had nothing been pushed. */
export function isSourcesOwn({ state, isPushed }: SyncedLink): boolean {
	return !isPushed && (state === undefined || state === 'removed');
}

export function idsThere(links: SyncedLink[]): string[] {
	return links.filter(isThere).map(({ id }) => id as string);
}

/** Whether the source still has exactly these links, in any order. */
export function agrees(links: SyncedLink[], ids: string[]): boolean {
	let count = 0;
	for (const link of links) {
		if (!isThere(link)) continue;
		if (ids[count++] !== link.id && !ids.includes(link.id as string)) return false;
	}
	return count === ids.length;
}

/**
 * Brings links in line with the tags that the source has now. A difference is the source's own
 * change, unless it is the echo of something in `sent`, the latest of which comes first.
 */
export function reconcile(
	links: SyncedLink[],
	ids: string[],
	sent: SyncedLink[][] = []
): SyncedLink[] {
	const arrived = agrees(links, ids) ? undefined : sent.find((each) => agrees(each, ids));
	if (arrived) return arrived;
	const present = new Set(ids);
	const known = new Map(links.map((link) => [link.id, link]));
	const asSent = (id: string | undefined, isEcho: (link: SyncedLink) => boolean) =>
		sent.flat().find((link) => link.id === id && isEcho(link));

	const reconciled = ids.map((id): SyncedLink => {
		const link = known.get(id);
		if (link && isThere(link)) return link;
		if (link?.state === 'dropped') return { ...link, state: undefined };
		return asSent(id, ({ state }) => !state) ?? { id, tag: link?.tag, state: 'added' };
	});
	for (const [at, link] of links.entries()) {
		if (link.id !== undefined && present.has(link.id)) continue;
		const isRemoved = ({ state, heir }: SyncedLink): boolean =>
			state === 'removed' && (heir === undefined || present.has(heir));
		const absent: SyncedLink | undefined = link.state
			? withoutAddition(link)
			: (asSent(link.id, isRemoved) ?? { ...link, state: 'dropped' });
		// In its old place, so that a tag which comes back can stand where it stood.
		if (absent) reconciled.splice(at, 0, absent);
	}
	return reconciled;
}

function withoutAddition(link: SyncedLink): SyncedLink | undefined {
	if (link.state !== 'added') return link;
	return link.tag === undefined ? undefined : { ...link, state: 'gone' };
}
