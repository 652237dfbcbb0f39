import type { Row } from '../../schema/plan';
import type { RowCopy } from '../push/copies';

/** An item's link to a tag, followed through pushes. It is several rows where several people gave the tag. */
export interface Link {
	/** The tag that the link had when first seen, or a random id if a push made or revived it. */
	id: string;
	/** The tags that it has had. The last is the one that it has now, or had when it was removed. */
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

export const NO_HISTORY: LinkHistory = { links: [], removed: [] };

export function tagOf({ tags }: Link): string {
	return tags.at(-1)!;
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

/** No entry is taken out but those that are replaced, because the push may yet be rolled back. */
export function historyAfter(
	history: LinkHistory | undefined,
	{ links, removed }: LinkHistory
): LinkHistory {
	if (!history) return { links, removed };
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
