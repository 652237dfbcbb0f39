import type { Refusal } from '../../../connector';
import type { RowFiller } from '../../inference/row-filler';
import type { LinkPlan, Row } from '../../schema/plan';
import { referrersOf, whyNotCopied } from '../push/copies';
import { whyNotCounted } from '../push/keep-counts';
import type { Push } from '../push/push';
import { mayNot, whyNotSet } from '../push/refusals';
import type { Update } from '../push/rows';
import type { LinkWork } from './link-work';

/** By ref, the refusals that are known without running a statement. */
export async function whyNotWork(
	push: Push<LinkPlan>,
	works: Map<string, LinkWork>,
	inserts: Map<string, Row[]>,
	filler: RowFiller
): Promise<Map<string, Refusal>> {
	const { links } = push.plan;
	const { table } = links;
	const whyNotDelete = table.may.delete
		? whyNotCounted(push, 'delete')
		: mayNot('delete from', table);
	const whyNotMove =
		links.tag.mayUpdate || mayReinsert(push)
			? whyNotCounted(push, links.tag.mayUpdate ? 'update' : 'insert')
			: mayNot('update', table);
	const whyNotUpdate = ({ set }: Update): Refusal | undefined =>
		whyNotSet(table, set) ?? whyNotCounted(push, 'update');
	const refusals = new Map<string, Refusal>();
	for (const [ref, work] of works) {
		let refusal =
			push.linksAreFrozen ??
			(work.deletes.length > 0 ? whyNotDelete : undefined) ??
			(work.moves.size > 0 ? whyNotMove : undefined) ??
			work.refusal ??
			[...work.marks, ...work.revivals].map(whyNotUpdate).find(Boolean);
		for (const row of [...work.restores.map((copy) => copy.row), ...(inserts.get(ref) ?? [])]) {
			if (refusal) break;
			const fills = await filler.fillsFor(row);
			refusal = 'reason' in fills ? fills : whyNotCounted(push, 'insert');
		}
		if (refusal) refusals.set(ref, refusal);
	}
	return refusals;
}

/** Deleting a link to add it again would take along whatever refers to it. */
export function mayReinsert(push: Push<LinkPlan>): boolean {
	const { table } = push.plan.links;
	return (
		table.may.insert &&
		table.may.delete &&
		!whyNotCopied(table) &&
		referrersOf(push, table).length === 0
	);
}
