import { editIds, type TagEdit } from '../../../../tag-edit';
import type { Refusal } from '../../../connector';
import { ORDERS, type CachedList } from '../../inference/cached-lists';
import { readItems } from '../../read/items';
import { readTagRows } from '../../read/tag-rows';
import { labelOf } from '../../schema/names';
import { hasTagRows, type LinkPlan } from '../../schema/plan';
import { whyNotInList } from '../push/names';
import type { Change, Edits, Push } from '../push/push';
import { prepareCells } from './cells';
import { PersonalTags } from './personal-tags';

const NO_EDIT: TagEdit = { add: [], remove: [], replace: [], order: [] };

/** Brings these items' cached lists in line with edits or renames that are about to be made. */
export async function prepareCachedLists(
	push: Push<LinkPlan>,
	refs: string[],
	{ edits, newNames }: { edits?: Edits; newNames?: Map<string, string> }
): Promise<Change[]> {
	const { session, plan } = push;
	const lists = push.cachedLists.filter(({ holds }) => edits || holds === 'names');
	if (lists.length === 0) return [];
	// An item that is marked as deleted may come back.
	const found = await readItems(session, { ...plan, items: { ...plan.items, marks: [] } }, refs);
	const tagsAfter = new Map(
		found.map(({ ref, tags }) => [ref, editIds(tags, edits?.get(ref) ?? NO_EDIT)])
	);
	const names = await namesOf(
		push,
		new Set([...found.flatMap(({ tags }) => tags), ...[...tagsAfter.values()].flat()])
	);
	const changes: Change[] = [];
	for (const list of lists) {
		const before = (id: string): string =>
			list.holds === 'ids' ? id : (names.get(id) ?? id).trim();
		const after = (id: string): string => newNames?.get(id) ?? before(id);
		const personal = await PersonalTags.load(push, list, refs);
		const cells = await prepareCells(push, list, refs, (ref, listed) => {
			const unlisted = personal.unlisted(ref, (id) => listed.includes(before(id)), edits);
			const ids = (tagsAfter.get(ref) ?? []).filter((id) => !unlisted.has(id));
			const moves = edits?.get(ref)?.replace ?? ids.map((id) => ({ from: id, to: id }));
			const heirs = moves.map(({ from, to }) => ({ from: before(from), to: after(to) }));
			return editTowards(push, list, listed, [...new Set(ids.map(after))], heirs);
		});
		changes.push({ ...cells, remember: () => cells.remember().then(() => personal.remember()) });
	}
	return changes;
}

function editTowards(
	push: Push,
	list: CachedList,
	listed: string[],
	wanted: string[],
	heirs: TagEdit['replace']
): TagEdit | Refusal {
	if (list.isFrozen) {
		const label = labelOf(push.plan.items.table, list.column);
		return {
			reason: `It would make ${label} wrong. To allow that, change the answer on the source’s page.`
		};
	}
	const leaving = new Set(listed.filter((tag) => !wanted.includes(tag)));
	const coming = new Set(wanted.filter((tag) => !listed.includes(tag)));
	const reason = [...coming].map((tag) => whyNotInList(list, tag)).find(Boolean);
	if (reason) return { reason };
	// In a sorted list, a new name has a place of its own.
	const replace = list.order
		? []
		: heirs.filter(({ from, to }) => coming.has(to) && leaving.delete(from) && coming.delete(to));
	const order = list.order ? wanted.toSorted(ORDERS[list.order]) : wanted;
	return { add: [...coming], remove: [...leaving], replace, order };
}

async function namesOf(
	{ session, plan, unwritten }: Push<LinkPlan>,
	ids: Set<string>
): Promise<Map<string, string>> {
	const rows = hasTagRows(plan)
		? await readTagRows(session, plan, { ids: [...ids], names: [] })
		: [];
	return new Map([...rows, ...unwritten.tagRows.values()].map(({ id, name }) => [id, name]));
}
