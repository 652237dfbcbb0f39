import { sql } from 'kysely';
import { groupBy } from '$lib/server/platform/group-by';
import type { TagEdit } from '../../../../tag-edit';
import type { Refusal } from '../../../connector';
import { isAnyOf, isLive } from '../../schema/fragments';
import type { LinkPlan, Row } from '../../schema/plan';
import { NewRows } from '../../understanding/new-rows';
import { copyRows, referrersOf, restoreRows, whyNotCopied } from '../push/copies';
import { keepingCounts, whyNotCounted, type Shifts } from '../push/keep-counts';
import { recordsOf, type Change, type Edits, type Push } from '../push/push';
import { mayNot, whyNotSet } from '../push/refusals';
import { insertRows, selectRows, updateRows, type Update } from '../push/rows';
import { tagRecords } from '../push/tag-records';
import {
	historyAfter,
	NO_HISTORY,
	planSteps,
	tagOf,
	type LinkHistory,
	type LinkSteps
} from './link-history';
import { deleteLinks, moveLinks, newLinks, readLinks } from './link-statements';
import {
	identityOf,
	isMarkedWhenRemoved,
	workOut,
	type LinkRows,
	type LinkWork
} from './link-work';

export function linkHistories(push: Push): ReturnType<typeof recordsOf<LinkHistory>> {
	return recordsOf<LinkHistory>(push, 'links');
}

export async function prepareLinks(push: Push<LinkPlan>, edits: Edits): Promise<Change> {
	const { plan } = push;
	const refs = [...edits.keys()];
	const keepsHistory = needsHistory(push);
	const [histories, deleted] = await Promise.all([
		linkHistories(push).get(keepsHistory ? refs : []),
		readDeleted(push, refs)
	]);
	const formerIds = await formerIdsOf(
		push,
		[...histories.keys()].map((ref) => edits.get(ref)!)
	);
	const steps = mapValues(edits, (edit, ref) => {
		const deletedTags = (deleted.get(ref) ?? []).map((row) => row[plan.links.tag.name]!);
		return planSteps(edit, histories.get(ref) ?? NO_HISTORY, deletedTags, formerIds);
	});
	const rowsOf = await readRows(push, steps, deleted, keepsHistory);
	const works = mapValues(steps, (each, ref) => workOut(plan, each, rowsOf(ref)));
	const inserts = await newLinks(
		push,
		listed(works, refs, (work) => work.inserts)
	);
	const newRows = new NewRows(push.study, plan.links, { noun: 'link', plan });
	const refusals = await whyNotWork(push, works, inserts, newRows);
	for (const [ref, { marks }] of works) {
		if (!refusals.has(ref))
			for (const { row } of marks)
				push.unwritten.tagsWithMarkedLinks.add(row[plan.links.tag.name]!);
	}
	return {
		refusals,
		async remember() {
			if (!keepsHistory) return;
			const changed = new Map<string, LinkHistory>();
			for (const [ref, { links, removed, moves }] of works) {
				// A new link is worth a record only to tell it from another, or to spare it a mark.
				const isWorthIt =
					removed.length + moves.size > 0 || histories.has(ref) || !!plan.links.marks?.length;
				if (isWorthIt && !refusals.has(ref))
					changed.set(ref, historyAfter(histories.get(ref) ?? NO_HISTORY, links, removed));
			}
			await linkHistories(push).set(changed);
		},
		apply: (some) =>
			keepingCounts(push, shiftsOf(works, push.counters.length > 0 ? some : []), async () => {
				const { links } = plan;
				const all = <Value>(pick: (work: LinkWork) => Value[]): Value[] =>
					some.flatMap((ref) => pick(works.get(ref)!));
				const update = (updates: Update[]): Promise<Row[]> =>
					updateRows(
						push.session,
						links,
						[...identityOf(links), ...(links.marks ?? []).map(({ column }) => column)],
						updates
					);
				await deleteLinks(
					push,
					listed(works, some, (work) => work.deletes)
				);
				await update(all((work) => work.marks));
				await moveLinks(
					push,
					listed(works, some, (work) => work.moves)
				);
				await update(all((work) => work.revivals));
				await restoreRows(
					push,
					newRows,
					all((work) => work.restores),
					[links.item, links.tag]
				);
				await insertRows(
					push.session,
					newRows,
					some.flatMap((ref) => inserts.get(ref) ?? [])
				);
			})
	};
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

async function readDeleted(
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

async function formerIdsOf(push: Push<LinkPlan>, edits: TagEdit[]): Promise<Map<string, string>> {
	const arriving = push.plan.tags
		? edits.flatMap(({ add, replace }) => [...add, ...replace.map(({ to }) => to)])
		: [];
	const records = await tagRecords(push).get(new Set(arriving));
	return new Map([...records].flatMap(([id, { formerId }]) => (formerId ? [[id, formerId]] : [])));
}

/** Only the rows that must be copied or counted are read. */
async function readRows(
	push: Push<LinkPlan>,
	steps: Map<string, LinkSteps>,
	deleted: Map<string, Row[]>,
	keepsHistory: boolean
): Promise<(ref: string) => LinkRows> {
	const { links } = push.plan;
	const isCounted = push.counters.length > 0;
	const wanted = listed(
		steps,
		keepsHistory || isCounted ? [...steps.keys()] : [],
		({ removals, moves }) =>
			[...removals, ...(isCounted ? moves.map(({ link }) => link) : [])].map(tagOf)
	);
	const rows = await readLinks(push, wanted);
	const [refOf, tagIn] = [links.item, links.tag].map(
		({ name }) =>
			(row: Row) =>
				row[name]!
	);
	const doomed = rows.filter((row) =>
		steps
			.get(refOf!(row))!
			.removals.some((link) => tagOf(link) === tagIn!(row) && !isMarkedWhenRemoved(links, link))
	);
	const copies = new Map(
		(await copyRows(push, links.table, doomed)).map((copy, at) => [doomed[at], copy])
	);
	const byRef = groupBy(rows, refOf!);
	return (ref) => ({
		live: (tag) => byRef.get(ref)?.filter((row) => tagIn!(row) === tag) ?? [],
		deleted: deleted.get(ref) ?? [],
		copyOf: (row) => copies.get(row)!
	});
}

async function whyNotWork(
	push: Push<LinkPlan>,
	works: Map<string, LinkWork>,
	inserts: Map<string, Row[]>,
	newRows: NewRows
): Promise<Map<string, Refusal>> {
	const { links } = push.plan;
	const { table } = links;
	const whyNotDelete = table.may.delete
		? whyNotCounted(push, 'delete')
		: mayNot('delete from', table);
	const whyNotMove = mayMove(push)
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
		for (const row of refusal
			? []
			: [...work.restores.map((copy) => copy.row), ...(inserts.get(ref) ?? [])]) {
			const fills = await newRows.fillsFor(row);
			refusal ??= 'reason' in fills ? fills : whyNotCounted(push, 'insert');
		}
		if (refusal) refusals.set(ref, refusal);
	}
	return refusals;
}

function mayMove(push: Push<LinkPlan>): boolean {
	const { table, tag } = push.plan.links;
	// Deleting a link to add it again would take along whatever refers to it.
	const mayReinsert =
		table.may.insert &&
		table.may.delete &&
		!whyNotCopied(table) &&
		referrersOf(push, table).length === 0;
	return tag.mayUpdate || mayReinsert;
}

function shiftsOf(works: Map<string, LinkWork>, refs: string[]): Shifts {
	const shifts: Shifts = { item: new Map(), tag: new Map() };
	for (const ref of refs) {
		for (const [tag, by] of works.get(ref)!.shifts) {
			shifts.item.set(ref, (shifts.item.get(ref) ?? 0) + by);
			shifts.tag.set(tag, (shifts.tag.get(tag) ?? 0) + by);
		}
	}
	return shifts;
}

/** For those of these items that have any. */
function listed<Value, Some extends string[] | Map<string, string>>(
	byRef: Map<string, Value>,
	refs: string[],
	pick: (value: Value) => Some
): Map<string, Some> {
	const found = new Map<string, Some>();
	for (const ref of refs) {
		const some = pick(byRef.get(ref)!);
		if ((Array.isArray(some) ? some.length : some.size) > 0) found.set(ref, some);
	}
	return found;
}

function mapValues<From, To>(
	byRef: Map<string, From>,
	to: (value: From, ref: string) => To
): Map<string, To> {
	return new Map(Array.from(byRef, ([ref, value]) => [ref, to(value, ref)]));
}
