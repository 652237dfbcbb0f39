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
	const steps: LinkSteps = { removals: edit.remove.map(linkAt), moves: [], arrivals: [] };
	for (const { from, to } of edit.replace) {
		const link = linkAt(from);
		// The application's own link is worth more than one that a push made.
		const yields =
			link.isOurs && history.removed.some(({ tags, isOurs }) => !isOurs && tags[0] === to);
		if (!yields && (link.tags.includes(to) || !deletedTags.includes(to)))
			steps.moves.push({ link, to });
		else {
			steps.removals.push(link);
			steps.arrivals.push({ tag: to });
		}
	}
	for (const tag of edit.add) steps.arrivals.push({ tag });
	const had: Had = (tags, tag) => tags.includes(tag) || tags.includes(formerIds.get(tag) ?? tag);
	if (history.links.length + history.removed.length === 0) return steps;
	const arriving = [...edit.add, ...edit.replace.map(({ to }) => to)];
	const staying = edit.order.filter((tag) => !arriving.includes(tag)).map(linkAt);
	const returns = returnToFirstTags(steps, staying, had);
	// Most edits are one step, which can be paired in no other way.
	const isSingle = steps.removals.length + steps.moves.length + steps.arrivals.length === 1;
	if (history.links.length > 0 && !isSingle) pairByHistory(steps, had);
	steps.moves.push(...returns);
	if (steps.arrivals.length > 0) bringBack(steps, history.removed, staying, had);
	return steps;
}

/** Whether a link with these tags has had this one. */
type Had = (tags: string[], tag: string) => boolean;

/**
 * A link that stays on another tag goes back to its first when that arrives, since no later edit may
 * give it the chance. The step that was to bring the first tag then brings the one that it has left.
 */
function returnToFirstTags(steps: LinkSteps, staying: Link[], had: Had): LinkSteps['moves'] {
	const returns: LinkSteps['moves'] = [];
	const vacated = (to: string): string => {
		const at = staying.findIndex(({ tags, isOurs }) => !isOurs && had(tags.slice(0, 1), to));
		if (at < 0) return to;
		const link = staying.splice(at, 1)[0]!;
		returns.push({ link, to });
		return vacated(tagOf(link));
	};
	for (const move of steps.moves) move.to = vacated(move.to);
	for (const arrival of steps.arrivals) arrival.tag = vacated(arrival.tag);
	return returns;
}

/** A link that leaves goes back to a tag that it had, above all its first, whatever the edit says. */
function pairByHistory(steps: LinkSteps, had: Had): void {
	const asked = steps.moves.splice(0);
	const leaving = new Set([...asked.map(({ link }) => link), ...steps.removals]);
	const arriving = new Set([...asked.map(({ to }) => to), ...steps.arrivals.map(({ tag }) => tag)]);
	const claims = [
		(link: Link, to: string) => had(link.tags.slice(0, 1), to),
		(link: Link, to: string) => had(link.tags, to),
		(link: Link, to: string) => asked.some((move) => move.link === link && move.to === to)
	];
	for (const isClaimed of claims) {
		for (const to of arriving) {
			const link = [...leaving].find((each) => isClaimed(each, to));
			if (!link) continue;
			steps.moves.push({ link, to });
			leaving.delete(link);
			arriving.delete(to);
		}
	}
	steps.removals = [...leaving];
	steps.arrivals = [...arriving].map((tag) => ({ tag }));
}

/** Each arrival takes the latest removed link that had its tag and is not back already. */
function bringBack(steps: LinkSteps, removed: RemovedLink[], staying: Link[], had: Had): void {
	const present = [...staying, ...steps.removals, ...steps.moves.map(({ link }) => link)];
	const free = new Set(removed.filter((link) => !present.some(({ id }) => id === link.id)));
	const freeWith = (tag: string): RemovedLink[] => [...free].filter(({ tags }) => had(tags, tag));
	for (const arrival of steps.arrivals.filter(({ tag }) => freeWith(tag).length === 0)) {
		// Its link was moved onto a tag whose own link had been removed. Now each can have its own.
		const at = staying.findIndex(
			(link) => had(link.tags, arrival.tag) && freeWith(tagOf(link)).length > 0
		);
		if (at < 0) continue;
		const link = staying.splice(at, 1)[0]!;
		steps.moves.push({ link, to: arrival.tag });
		arrival.tag = tagOf(link);
	}
	// The one with the fewest to choose from chooses first.
	for (const arrival of steps.arrivals.toSorted(
		(a, b) => freeWith(a.tag).length - freeWith(b.tag).length
	)) {
		arrival.removed = freeWith(arrival.tag).at(-1);
		if (arrival.removed) free.delete(arrival.removed);
	}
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
