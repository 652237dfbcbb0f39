import type { LinkOrigin } from '$lib/server/library/origin/links';
import type { Retirement } from '$lib/server/library/origin/retirements';
import { append } from '$lib/server/platform/group-by';
import { isOutstanding, isSourcesOwn, isThere, type SyncedLink } from './snapshot/links';
import type { LocalTag } from './snapshot/local-tags';

// The three-way merge of one item. Its links hold the snapshot, the source's changes since and the
// record of pushes, and `held` is the library. A difference is pushed if a person's change that
// stands made it, or if it takes back an earlier push. In every other difference the source wins.

export interface MergeInput {
	links: SyncedLink[];
	held: ReadonlySet<number>;
	/** The tags that it had when it left the source, if it is coming back. */
	formerlyHeld?: number[];
}

export interface MergeFacts {
	tag(key: number): LocalTag;
	/** The tag, and all that it leads on to. */
	line(key: number): LocalTag[];
	/** The tags that stand for it today: none if it is retired, and several if it is split. */
	targets(key: number): LocalTag[];
	/** With no targets, the retired tags that it leads to. */
	deadEnds(key: number): LocalTag[];
	isRightFor(id: string, target: LocalTag): boolean;
	/** Whether the pull that tidied its name is undone. It is then right as the source spelled it. */
	isUntidied(link: SyncedLink): boolean;
	/** Whether a push renamed this row, and the next one gives it its name back. */
	regainsName(id: string, target: LocalTag): boolean;
	/** Whether the source takes this tag from us. It may have had it first all the same. */
	maySend(target: LocalTag): boolean;
	/** The standing changes to the item's links with this tag and with those that lead to it. */
	origins(target: LocalTag): LinkOrigin[];
}

/** A tag that the source is to have on the item, and has not or has in an outdated form. */
export interface Addition {
	tag: LocalTag;
	/** The link whose place it takes. */
	replaces?: SyncedLink;
	/** A link for this tag that the item has or had, which is to be used if it still can be. */
	reuses?: SyncedLink;
	/** Failing those, a link that shows whose tag it should be. */
	beside?: SyncedLink;
}

export interface Merge {
	/** For a push. */
	add: Addition[];
	remove: SyncedLink[];
	/** Links that pushes made for changes that have been undone. Their rows may be needless now. */
	withdrawn: SyncedLink[];
	/** For a pull: the source's links that the library has lost, and its tags that no one here wants. */
	lost: SyncedLink[];
	stray: number[];
	/** For a pull: those of `formerlyHeld` that a person gave, and no push has sent. */
	unsent: number[];
}

export function merge({ links, held, formerlyHeld = [] }: MergeInput, facts: MergeFacts): Merge {
	const merged: Merge = { add: [], remove: [], withdrawn: [], lost: [], stray: [], unsent: [] };
	const linksOf = new Map<LocalTag, SyncedLink[]>();
	for (const link of links)
		for (const target of link.tag ? facts.targets(link.tag) : []) append(linksOf, target, link);
	const shown = [...held].map(facts.tag).filter(({ status }) => status === 'active');
	for (const tag of [...shown, ...formerlyHeld.flatMap(facts.targets)])
		if (!linksOf.has(tag)) linksOf.set(tag, []);

	const kept = new Set<SyncedLink>();
	for (const [target, own] of linksOf) {
		const isHeld = held.has(target.key);
		const isWanted = isHeld ? isKept(target, own, facts) : isMissingLocally(target, own, facts);
		if (isWanted) planSpelling(target, own, facts, merged.add, kept);
		if (isWanted && !isHeld)
			merged.lost.push(...own.filter((link) => !link.state && (kept.has(link) || !link.isPushed)));
		if (isHeld && isWanted === false && !own.some(isOutstanding)) merged.stray.push(target.key);
		const wasHeld = formerlyHeld.some((key) => facts.targets(key).includes(target));
		if (wasHeld && !own.some(({ state }) => !state) && isGivenHere(target, own, facts))
			merged.unsent.push(target.key);
		merged.withdrawn.push(...withdrawnAmong(own, target, facts, kept, !!isWanted));
	}
	for (const link of links.filter((each) => each.tag && isSourcesOwn(each))) {
		const retired = facts.deadEnds(link.tag as number);
		// A hidden link is pulled again like any other, or a restore of its tag would miss the item.
		if (!link.state && retired.some((tag) => !held.has(tag.key) && !isTakenOff(link, tag, facts)))
			merged.lost.push(link);
		if (!retired.some((tag) => isUndecided(link, tag, facts))) continue;
		if (link.state) returnRetired(link, links, facts, merged.add);
		else kept.add(link);
	}
	// The item may hold the tag for another reason, but this name is no longer known to mean it.
	for (const link of kept)
		if (facts.isUntidied(link) && !merged.lost.includes(link)) merged.lost.push(link);
	const replaced = new Set(merged.add.map(({ replaces }) => replaces));
	merged.remove = links.filter((link) => !link.state && !kept.has(link) && !replaced.has(link));
	return merged;
}

/** Whether it was pulled after the last word on its retired tag. The source keeps such a link. */
function isUndecided(link: SyncedLink, retired: LocalTag, facts: MergeFacts): boolean {
	const { seq, always } = retired.retirement as Retirement;
	const isLater = !always && (link.seq ?? 0) >= seq;
	return (isLater || facts.isUntidied(link)) && !isTakenOff(link, retired, facts);
}

/** A push took it off for a decision that has been undone. */
function returnRetired(
	link: SyncedLink,
	links: SyncedLink[],
	facts: MergeFacts,
	add: Addition[]
): void {
	// After a take-over it has no id, and the source may have the tag again.
	const isBack =
		link.id === undefined && links.some((each) => each.tag === link.tag && isThere(each));
	if (!isBack) add.push({ tag: facts.tag(link.tag as number), reuses: link });
}

/** Whether the source is to have a tag that the library has. Undefined if nothing says either way. */
function isKept(target: LocalTag, links: SyncedLink[], facts: MergeFacts): boolean | undefined {
	const there = links.filter(({ state }) => !state);
	// The source dropped this tag, and a push has since put it there in place of another.
	const isOverwritten = links.some(({ state, id }) => state === 'dropped' && id === undefined);
	// What a push put there for a change that is undone must not be moved on to a dropped tag.
	const isLeftOver = ({ tag }: SyncedLink): boolean =>
		tag !== target.key &&
		links.some(({ state }) => state === 'dropped') &&
		!facts
			.origins(target)
			.some((change) => change.isGiven && facts.line(change.tag).some(({ key }) => key === tag));
	if (there.some(isSourcesOwn) || (!isOverwritten && !there.every(isLeftOver))) return true;
	if (links.some((link) => isSourcesOwn(link) && !isTakenOff(link, target, facts))) return true;
	if (links.some(isOutstanding)) return there.length > 0 ? false : undefined;
	const isGiven = isGivenHere(target, links, facts);
	return isGiven && !facts.maySend(target) && !links.some(isSourcesOwn) ? undefined : isGiven;
}

/** Whether the source is to have a tag that the library lacks, since no one took it off. */
function isMissingLocally(target: LocalTag, links: SyncedLink[], facts: MergeFacts): boolean {
	if (links.some((link) => isSourcesOwn(link) && !isTakenOff(link, target, facts))) return true;
	return (
		links.some(({ state, isPushed }) => !state && isPushed) && !!isGivenHere(target, [], facts)
	);
}

/** A rule acts for the person who saved it, even within a pull. */
function isPersons({ origin }: LinkOrigin): boolean {
	return origin === 'edit' || origin === 'import' || origin === 'rule';
}

/** Merges and restores only move links that something else gave. */
function isDirect(change: LinkOrigin): boolean {
	return isPersons(change) || change.origin === 'pull';
}

/** Those that are about this tag, or about one that it leads on to. */
function along<Each extends { tag?: number }>(key: number, all: Each[], facts: MergeFacts): Each[] {
	const line = facts.line(key);
	return all.filter(({ tag }) => line.some((each) => each.key === tag));
}

/** Whether a person's last change to the link, since it was pulled, was to remove it. */
function isTakenOff({ tag, seq = 0 }: SyncedLink, target: LocalTag, facts: MergeFacts): boolean {
	const last = along(tag as number, facts.origins(target), facts).findLast(isPersons);
	return !!last && !last.isGiven && last.seq > seq;
}

/** True if a person gave the tag since the source last dropped it, and false if only a pull did. */
function isGivenHere(
	target: LocalTag,
	links: SyncedLink[],
	facts: MergeFacts
): boolean | undefined {
	const changes = facts.origins(target);
	const dropped = links.filter(({ state }) => state === 'gone');
	const verdicts = [...new Set(changes.map(({ tag }) => tag))].map((key) =>
		isGivenByPerson(key, changes, dropped, facts)
	);
	if (verdicts.includes(true)) return true;
	if (verdicts.includes(false)) return false;
	// A replacement stays when the tag that it replaced is restored, and no longer leads to it.
	const last = changes.findLast(({ tag }) => tag === target.key);
	const isLater = ({ seq = 0 }: SyncedLink): boolean =>
		last?.origin === 'curation' && last.seq > seq;
	if (last?.isGiven && dropped.every(isLater)) return true;
	return dropped.length > 0 || links.some(isSourcesOwn) ? false : undefined;
}

/** The same for one of the tags that lead to a target, under its own name. */
function isGivenByPerson(
	key: number,
	changes: LinkOrigin[],
	dropped: SyncedLink[],
	facts: MergeFacts
): boolean | undefined {
	const direct = along(key, changes, facts).filter(isDirect);
	const gifts = direct
		.slice(direct.findLastIndex(({ isGiven }) => !isGiven) + 1)
		.filter(({ tag }) => tag === key);
	const drops = along(key, dropped, facts);
	// Saving an item confirms every tag on it, which does not make a pulled one the person's.
	const isOwn = (gift: LinkOrigin, at: number): boolean =>
		isPersons(gift) && (gift.isChange || at === 0) && drops.every(({ seq = 0 }) => gift.seq > seq);
	return gifts.length > 0 ? gifts.some(isOwn) : undefined;
}

/** The tags that must outlast the source's drops, since a person gave another tag that leads to them. */
export function survivorsOfDrops({ links, held }: MergeInput, facts: MergeFacts): number[] {
	const dropped = links.filter(({ state }) => state === 'dropped');
	const isSources = (key: number): boolean =>
		links.some(({ tag, state }) => tag === key && state !== 'gone');
	return dropped
		.flatMap(({ tag }) => facts.targets(tag as number))
		.filter((target) => {
			const changes = held.has(target.key) ? facts.origins(target) : [];
			return changes.some(({ tag }) => !isSources(tag) && isGivenByPerson(tag, changes, [], facts));
		})
		.map(({ key }) => key);
}

/** Finds the links that are right for a wanted tag, and asks for what is missing. */
function planSpelling(
	tag: LocalTag,
	links: SyncedLink[],
	facts: MergeFacts,
	add: Addition[],
	kept: Set<SyncedLink>
): void {
	// A tag whose creation was undone has no name to send, so the source's own stands.
	const isRight = (link: SyncedLink): boolean =>
		link.id !== undefined &&
		(facts.isRightFor(link.id, tag) ||
			facts.isUntidied(link) ||
			(tag.status === 'removed' && link.tag === tag.key));
	const removed = links.filter((link) => link.state === 'removed' && isSourcesOwn(link));
	const returning = removed.filter((link) => isRight(link) && !isTakenOff(link, tag, facts));
	// Where the item had two spellings, the row that a push renamed is not right yet, and returns too.
	const others = returning[0]
		? removed.filter((link) => link.tag === tag.key && !isRight(link))
		: [];
	const regaining = others.filter(
		(link) => facts.regainsName(link.id as string, tag) && !isTakenOff(link, tag, facts)
	);
	for (const reuses of [...returning, ...regaining]) add.push({ tag, reuses });
	// What a push put in the place of a link goes when that link returns.
	const there = links.filter(({ state, isPushed }) => !state && !(isPushed && returning[0]));
	const right = there.filter(isRight);
	for (const link of right) kept.add(link);
	const former = links.findLast((link) => link.state === 'removed' && isRight(link));
	const reuses = right[0] ?? returning[0] ?? former;
	for (const link of there.filter((link) => !isRight(link))) {
		// Of the parts of a split, the first that the item lacks takes the link's place.
		const isTaken = add.some(({ replaces }) => replaces === link);
		const isSplit = facts.targets(link.tag as number).length > 1;
		if (isSplit && right.length > 0) continue;
		add.push(isTaken ? { tag, reuses, beside: link } : { tag, reuses, replaces: link });
	}
	// After a take-over a removed link has no id, and can only come back under its tag's name.
	const hasName = tag.status === 'active' || removed.some(({ id }) => id === undefined);
	if (there.length + returning.length === 0 && !links.some(isOutstanding) && hasName)
		add.push({ tag, reuses, beside: links.findLast(({ state }) => state === 'removed') });
}

function withdrawnAmong(
	links: SyncedLink[],
	target: LocalTag,
	facts: MergeFacts,
	kept: Set<SyncedLink>,
	isWanted: boolean
): SyncedLink[] {
	return links.filter(
		(link) =>
			link.isPushed &&
			link.tag === target.key &&
			!kept.has(link) &&
			!isOutstanding(link) &&
			(isWanted || !isTakenOff(link, target, facts))
	);
}
