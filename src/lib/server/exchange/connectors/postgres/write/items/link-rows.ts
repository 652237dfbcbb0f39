import { sql } from 'kysely';
import { groupBy } from '$lib/server/platform/group-by';
import { isAnyOf, isLive } from '../../schema/fragments';
import type { LinkPlan, Row } from '../../schema/plan';
import { copyRows } from '../push/copies';
import type { Push } from '../push/push';
import { selectRows } from '../push/rows';
import { tagOf } from './link-history';
import { byItem, isListed } from './link-statements';
import type { LinkSteps } from './link-steps';
import { isMarkedWhenRemoved, type LinkRows } from './link-work';

/** By ref, the links that are marked as deleted. */
export async function readDeleted(
	{ session, plan: { links } }: Push<LinkPlan>,
	refs: string[]
): Promise<Map<string, Row[]>> {
	if (!links.marks?.length) return new Map();
	const rows = await selectRows(
		session,
		links,
		sql`${isAnyOf(links, links.item, refs)} and not (${isLive(links)})`
	);
	return groupBy(rows, (row) => row[links.item.name]!);
}

/** Only the rows that must be copied or counted are read. */
export async function readRows(
	push: Push<LinkPlan>,
	steps: Map<string, LinkSteps>,
	deleted: Map<string, Row[]>,
	keepsHistory: boolean
): Promise<(ref: string) => LinkRows> {
	const { session, plan } = push;
	const { links } = plan;
	const isCounted = push.counters.length > 0;
	const wanted = byItem(
		steps,
		keepsHistory || isCounted ? [...steps.keys()] : [],
		({ removals, moves }) =>
			[...removals, ...(isCounted ? moves.map(({ link }) => link) : [])].map(tagOf)
	);
	const rows = wanted.size > 0 ? await selectRows(session, links, isListed(plan, wanted)) : [];
	const refOf = (row: Row): string => row[links.item.name]!;
	const tagIn = (row: Row): string => row[links.tag.name]!;
	const hardDeleted = rows.filter((row) =>
		steps
			.get(refOf(row))!
			.removals.some((link) => tagOf(link) === tagIn(row) && !isMarkedWhenRemoved(links, link))
	);
	const copies = new Map(
		(await copyRows(push, links.table, hardDeleted)).map((copy, at) => [hardDeleted[at], copy])
	);
	const byRef = groupBy(rows, refOf);
	return (ref) => ({
		live: (tag) => byRef.get(ref)?.filter((row) => tagIn(row) === tag) ?? [],
		deleted: deleted.get(ref) ?? [],
		copyOf: (row) => copies.get(row)!
	});
}
