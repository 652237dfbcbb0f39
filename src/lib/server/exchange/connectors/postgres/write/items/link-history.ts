import type { TagEdit } from '../../../../tag-edit';
import type { Row } from '../../schema/plan';
import type { RowCopy } from '../push/copies';

/** An item's link to a tag, followed through pushes. It is several rows where several people gave the tag. */
export interface Link {
	/** The tag that it had when it was first met, or a random id if a push made it. */
	id: string;
	/** Those that it has had. The last is the one that it has now, or had when it was removed. */
	tags: string[];
	/** A push made it, so there is no need to keep it as deleted. */
	isOurs?: boolean;
	/** A push revived it, and found these values. */
	asDeleted?: Row;
}

export interface RemovedLink extends Link {
	copies: RowCopy[];
}

/** What pushes did to one item's links. */
export interface LinkHistory {
	links: Link[];
	/** The latest last. */
	removed: RemovedLink[];
}

export interface LinkSteps {
	removals: Link[];
	moves: { link: Link; to: string }[];
	/** Each brings back a removed link, or else revives a deleted row or makes a new one. */
	arrivals: { tag: string; removed?: RemovedLink }[];
}

export const NO_HISTORY: LinkHistory = { links: [], removed: [] };

export function tagOf({ tags }: Link): string {
	return tags.at(-1)!;
}

/**
 * Gives each tag that arrives the link that last had it, wherever that has gone since. So an undo gets
 * the same rows back, however many pushes it spans and however its edit pairs the tags.
 */
export function planSteps(
	edit: TagEdit,
	history: LinkHistory,
	/** The tags for which the item has a row that is marked as deleted. */
	deletedTags: string[],
	/** For tag rows that came back under a new id. */
	formerIds: Map<string, string>
): LinkSteps {
	const linkAt = (tag: string): Link =>
		history.links.find((link) => tagOf(link) === tag) ?? { id: tag, tags: [tag] };
	const had = (link: Link, tag: string): boolean =>
		link.tags.includes(tag) || link.tags.includes(formerIds.get(tag) ?? tag);
	const arriving = new Set([...edit.replace.map(({ to }) => to), ...edit.add]);
	const leaving = new Set([...edit.replace.map(({ from }) => from), ...edit.remove].map(linkAt));
	const moves: LinkSteps['moves'] = [];
	const move = (link: Link | undefined, to: string): void => {
		if (link && arriving.delete(to)) moves.push({ link, to });
		if (link) leaving.delete(link);
	};
	const leavingAt = (tag: string): Link | undefined =>
		[...leaving].find((link) => tagOf(link) === tag);
	const staying =
		history.removed.length > 0 ? edit.order.filter((tag) => !arriving.has(tag)).map(linkAt) : [];
	const present = new Set([...staying, ...leaving].map(({ id }) => id));
	const removed = new Set(history.removed.filter(({ id }) => !present.has(id)));
	const removedWith = (tag: string): RemovedLink[] => [...removed].filter((link) => had(link, tag));

	if (history.links.length > 0) {
		// A link's first tag has the strongest claim on it.
		for (const to of [...arriving])
			move(
				[...leaving].find(({ tags }) => had({ id: to, tags: tags.slice(0, 1) }, to)),
				to
			);
		for (const to of [...arriving])
			move(
				[...leaving].find((link) => had(link, to)),
				to
			);
	}
	for (const { from, to } of edit.replace) {
		if (arriving.has(to) && !deletedTags.includes(to)) move(leavingAt(from), to);
	}
	for (const to of [...arriving].filter((tag) => removedWith(tag).length === 0)) {
		// This link was moved onto a tag whose own link had been removed. Now both can have their own.
		const usurper = staying.find((link) => had(link, to) && removedWith(tagOf(link)).length > 0);
		if (!usurper || arriving.has(tagOf(usurper))) continue;
		move(usurper, to);
		arriving.add(tagOf(usurper));
	}
	const claimed = new Map<string, RemovedLink | undefined>();
	for (const tag of [...arriving].sort((a, b) => removedWith(a).length - removedWith(b).length)) {
		const link = removedWith(tag).at(-1);
		claimed.set(tag, link);
		if (link) removed.delete(link);
	}
	return {
		removals: [...leaving],
		moves,
		arrivals: [...arriving].map((tag) => ({ tag, removed: claimed.get(tag) }))
	};
}

export function withTag({ id, tags, isOurs, asDeleted }: Link, tag: string): Link {
	// The first tag stays first when the link goes back to it.
	return {
		id,
		tags: [...tags.filter((each, at) => at === 0 || each !== tag), tag],
		isOurs,
		asDeleted
	};
}

/** Nothing is taken out but what is replaced, because the push may yet be rolled back. */
export function historyAfter(
	history: LinkHistory,
	links: Link[],
	removed: RemovedLink[]
): LinkHistory {
	return {
		links: [
			...history.links.filter((old) => !links.some((link) => tagOf(link) === tagOf(old))),
			...links
		],
		removed: [
			...history.removed.filter((old) => !removed.some(({ id }) => id === old.id)),
			...removed
		]
	};
}
