import { arriving, type TagEdit } from '../../../../tag-edit';
import { asDeleted } from '../../inference/deletion-marks';
import { RowFiller } from '../../inference/row-filler';
import type { LinkPlan, Row } from '../../schema/plan';
import { referrersOf, restoreRows } from '../push/copies';
import { keepingCounts, type CountDeltas } from '../push/keep-counts';
import type { Change, Edits, Push } from '../push/push';
import { UndoRecords } from '../push/records';
import { deleteWhere, insertRows, updateRows } from '../push/rows';
import { tagRecords } from '../push/tag-records';
import { historyAfter, NO_HISTORY, type LinkHistory } from './link-history';
import { mayReinsert, whyNotWork } from './link-refusals';
import { readDeleted, readRows } from './link-rows';
import { byItem, isListed, moveLinks, newLinks } from './link-statements';
import { planSteps } from './link-steps';
import { arePairsUnique, identityOf, planLinkWork, type LinkWork } from './link-work';

/** Both maps are by ref. */
interface Prepared {
	works: Map<string, LinkWork>;
	inserts: Map<string, Row[]>;
	filler: RowFiller;
}

export function linkHistories(push: Push): UndoRecords<LinkHistory> {
	return new UndoRecords(push, 'links');
}

/** An edit becomes steps on links, by the item's history, and those become work on rows. */
export async function prepareLinks(push: Push<LinkPlan>, edits: Edits): Promise<Change> {
	const { plan } = push;
	const tagIn = (row: Row): string => row[plan.links.tag.name]!;
	const refs = [...edits.keys()];
	const records = needsHistory(push) ? linkHistories(push) : undefined;
	const [histories = new Map<string, LinkHistory>(), deleted] = await Promise.all([
		records?.get(refs),
		readDeleted(push, refs)
	]);
	const formerIds = await formerIdsOf(
		push,
		Array.from(histories.keys(), (ref) => edits.get(ref)!)
	);
	const options = {
		formerIds,
		pairsAreUnique: arePairsUnique(plan.links),
		mayRewrite: !asDeleted(plan.links) && mayReinsert(push)
	};
	const steps = mapValues(edits, (edit, ref) =>
		planSteps(edit, histories.get(ref) ?? NO_HISTORY, deleted.get(ref)?.map(tagIn) ?? [], options)
	);
	const rowsOf = await readRows(push, steps, deleted, !!records);
	const works = mapValues(steps, (each, ref) => planLinkWork(plan, each, rowsOf(ref)));
	const added = byItem(works, refs, (work) => work.inserts);
	const inserts = await newLinks(push, added, (ref) =>
		works.get(ref)!.restores.map(({ row }) => row)
	);
	const filler = new RowFiller(push.inference, plan.links, { noun: 'link', plan });
	const refusals = await whyNotWork(push, works, inserts, filler);
	const possible = [...works].filter(([ref]) => !refusals.has(ref));
	const { markedLinks } = push.unwritten;
	const note = (row: Row, by: number): unknown =>
		markedLinks.set(tagIn(row), (markedLinks.get(tagIn(row)) ?? 0) + by);
	for (const [, { marks, revivals }] of push.isPreview ? possible : []) {
		for (const { row, set } of marks) note({ ...row, ...set }, 1);
		for (const { row } of revivals) note(row, -1);
	}
	return {
		refusals,
		remember: async () =>
			records?.set(
				mapValues(new Map(possible), (work, ref) => historyAfter(histories.get(ref), work))
			),
		apply: (some) =>
			keepingCounts(push, deltasOf(works, push.counters.length > 0 ? some : []), () =>
				applyWork(push, { works, inserts, filler }, some)
			)
	};
}

/** What leaves goes first, and so frees its tag and its position. */
async function applyWork(
	push: Push<LinkPlan>,
	{ works, inserts, filler }: Prepared,
	refs: string[]
): Promise<void> {
	const { session, plan } = push;
	const { links } = plan;
	const own = refs.map((ref) => works.get(ref)!);
	const deletes = byItem(works, refs, (work) => work.deletes);
	const marks = own.flatMap((work) => work.marks);
	const moves = byItem(works, refs, (work) => work.moves);
	const revivals = own.flatMap((work) => work.revivals);
	const restores = own.flatMap((work) => work.restores);
	const rows = refs.flatMap((ref) => inserts.get(ref) ?? []);
	const identity = [...identityOf(links), ...(links.marks ?? []).map(({ column }) => column)];
	if (deletes.size > 0) await deleteWhere(session, links, isListed(plan, deletes));
	await updateRows(session, links, identity, marks);
	await moveLinks(push, moves);
	await updateRows(session, links, identity, revivals);
	await restoreRows(push, filler, restores, [links.item, links.tag]);
	await insertRows(session, filler, rows);
}

/** A link that is nothing but its two ends can be made again without a copy. */
function needsHistory(push: Push<LinkPlan>): boolean {
	const { links, tags } = push.plan;
	const isBare = links.table.columns.every(
		(column) =>
			column.isComputed || column === links.item || column === links.tag || links.fixed.has(column)
	);
	const mayRepeat = links.table.keys.length === 0;
	const showsScope = !!tags?.scope?.some(({ owner }) => !owner);
	return !isBare || mayRepeat || showsScope || referrersOf(push, links.table).length > 0;
}

async function formerIdsOf(push: Push<LinkPlan>, edits: TagEdit[]): Promise<Map<string, string>> {
	const records = await tagRecords(push).get(new Set(push.plan.tags && edits.flatMap(arriving)));
	return new Map([...records].flatMap(([id, { formerId }]) => (formerId ? [[id, formerId]] : [])));
}

function deltasOf(works: Map<string, LinkWork>, refs: string[]): CountDeltas {
	const deltas: CountDeltas = { item: new Map(), tag: new Map() };
	for (const ref of refs) {
		for (const [tag, by] of works.get(ref)!.deltas) {
			deltas.item.set(ref, (deltas.item.get(ref) ?? 0) + by);
			deltas.tag.set(tag, (deltas.tag.get(tag) ?? 0) + by);
		}
	}
	return deltas;
}

function mapValues<From, To>(
	byRef: Map<string, From>,
	to: (value: From, ref: string) => To
): Map<string, To> {
	return new Map(Array.from(byRef, ([ref, value]) => [ref, to(value, ref)]));
}
