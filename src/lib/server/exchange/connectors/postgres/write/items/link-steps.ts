import { arriving, type TagEdit } from '../../../../tag-edit';
import { tagOf, type Link, type LinkHistory, type RemovedLink } from './link-history';

export interface LinkSteps {
	removals: Link[];
	moves: { link: Link; to: string }[];
	/** Each brings back a removed link, or else revives a deleted row or makes a new one. */
	arrivals: { tag: string; removed?: RemovedLink }[];
}

export interface StepOptions {
	/** By the new id of a restored tag row, the id that it had. */
	formerIds: Map<string, string>;
	/** Whether a row that is marked as deleted keeps another from having its item and tag. */
	pairsAreUnique: boolean;
	/** Whether a link can be deleted and inserted again unnoticed. */
	mayRewrite: boolean;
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
	{ formerIds, pairsAreUnique, mayRewrite }: StepOptions
): LinkSteps {
	const linkAt = (tag: string): Link =>
		history.links.find((link) => tagOf(link) === tag) ?? { id: tag, tags: [tag] };
	const steps: LinkSteps = { removals: edit.remove.map(linkAt), moves: [], arrivals: [] };
	for (const { from, to } of edit.replace) {
		const link = linkAt(from);
		const goesBack = link.tags.includes(to) && !pairsAreUnique;
		// The tag's own link, which a push removed, may get no other chance to come back.
		const yields =
			!link.tags.includes(to) &&
			history.removed.some(({ tags, isOurs }) => !isOurs && tags[0] === to);
		// A revived row stays with its tag, so that it can be marked there again as it was.
		if (!yields && !link.asDeleted && (goesBack || !deletedTags.includes(to)))
			steps.moves.push({ link, to });
		else {
			steps.removals.push(link);
			steps.arrivals.push({ tag: to });
		}
	}
	for (const tag of edit.add) steps.arrivals.push({ tag });
	const had: Had = (tags, tag) => tags.includes(tag) || tags.includes(formerIds.get(tag) ?? tag);
	if (history.links.length + history.removed.length === 0) return steps;
	const blockedTags = pairsAreUnique ? deletedTags : [];
	const incoming = arriving(edit);
	const staying = edit.order.filter((tag) => !incoming.includes(tag)).map(linkAt);
	const returns = returnToFirstTags(steps, staying, had, blockedTags);
	// Most edits are one step, which can be paired in no other way.
	const isSingle = steps.removals.length + steps.moves.length + steps.arrivals.length === 1;
	if (history.links.length > 0 && !isSingle) pairByHistory(steps, had, blockedTags);
	steps.moves.push(...returns);
	if (history.removed.length === 0 && history.links.length < 2) return steps;
	const present = [...staying, ...steps.removals, ...steps.moves.map(({ link }) => link)];
	const removed = history.removed.filter((link) => !present.some(({ id }) => id === link.id));
	const mayLeave = staying.filter(({ tags }) => !tags.some((tag) => blockedTags.includes(tag)));
	matchRemoved(steps, removed, mayLeave, had);
	const unmoved = staying.filter((link) => !steps.moves.some((move) => move.link === link));
	return (mayRewrite && resetToOriginal(steps, edit.order, unmoved, present, removed)) || steps;
}

/** Whether a link with these tags has had this one. */
type Had = (tags: string[], tag: string) => boolean;

/**
 * A link that stays on another tag goes back to its first when that arrives, since no later edit may
 * give it the chance. The step that was to bring the first tag then brings the one that it has left.
 */
function returnToFirstTags(
	steps: LinkSteps,
	staying: Link[],
	had: Had,
	blockedTags: string[]
): LinkSteps['moves'] {
	const returns: LinkSteps['moves'] = [];
	const vacated = (to: string): string => {
		const at = staying.findIndex(({ tags, isOurs }) => !isOurs && had(tags.slice(0, 1), to));
		if (at < 0 || blockedTags.includes(to)) return to;
		const link = staying.splice(at, 1)[0]!;
		returns.push({ link, to });
		return vacated(tagOf(link));
	};
	for (const move of steps.moves) move.to = vacated(move.to);
	for (const arrival of steps.arrivals) arrival.tag = vacated(arrival.tag);
	return returns;
}

/** A link that leaves goes back to a tag that it had, above all its first, whatever the edit says. */
function pairByHistory(steps: LinkSteps, had: Had, blockedTags: string[]): void {
	const asked = steps.moves.splice(0);
	const leaving = new Set([...asked.map(({ link }) => link), ...steps.removals]);
	const incoming = new Set([...asked.map(({ to }) => to), ...steps.arrivals.map(({ tag }) => tag)]);
	const claims = [
		(link: Link, to: string) => had(link.tags.slice(0, 1), to),
		(link: Link, to: string) => had(link.tags, to),
		(link: Link, to: string) => asked.some((move) => move.link === link && move.to === to)
	];
	for (const isClaimed of claims) {
		for (const to of incoming) {
			const link = [...leaving].find((each) => isClaimed(each, to));
			if (!link || blockedTags.includes(to)) continue;
			steps.moves.push({ link, to });
			leaving.delete(link);
			incoming.delete(to);
		}
	}
	steps.removals = [...leaving];
	steps.arrivals = [...incoming].map((tag) => ({ tag }));
}

/** Each arrival takes the latest removed link that had its tag and is not back already. */
function matchRemoved(steps: LinkSteps, removed: RemovedLink[], staying: Link[], had: Had): void {
	const free = new Set(removed);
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

/**
 * Where the item ends with the very tags that it had before any push, and the steps would still leave
 * links under the wrong tags, gives others. Links may have to swap, so they are taken out and put back.
 */
function resetToOriginal(
	steps: LinkSteps,
	tags: string[],
	staying: Link[],
	present: Link[],
	removed: RemovedLink[]
): LinkSteps | undefined {
	const firsts = [...removed, ...present.map((link) => ({ ...link, copies: [] }))].filter(
		({ isOurs }) => !isOurs
	);
	const byFirstTag = new Map(firsts.map((link) => [link.tags[0]!, link]));
	if (byFirstTag.size !== tags.length || !tags.every((tag) => byFirstTag.has(tag)))
		return undefined;
	const isOriginal = (link: Link | undefined, tag: string): boolean =>
		link?.id === byFirstTag.get(tag)!.id;
	const settled = staying.filter((link) => isOriginal(link, tagOf(link)));
	const areAllOriginal =
		settled.length === staying.length &&
		steps.moves.every(({ link, to }) => isOriginal(link, to)) &&
		steps.arrivals.every((arrival) => isOriginal(arrival.removed, arrival.tag));
	if (areAllOriginal) return undefined;
	const unsettled = tags.filter((tag) => !settled.some((link) => tagOf(link) === tag));
	return {
		removals: present.filter((link) => !settled.includes(link)),
		moves: [],
		arrivals: unsettled.map((tag) => ({ tag, removed: byFirstTag.get(tag) }))
	};
}
