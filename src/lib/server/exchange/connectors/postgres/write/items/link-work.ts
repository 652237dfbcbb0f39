import { randomUUID } from 'node:crypto';
import type { Refusal } from '../../../connector';
import { asDeleted, asLive, marksIn } from '../../inference/deletion-marks';
import type { Column } from '../../schema/catalogue';
import { columnsNamed } from '../../schema/names';
import type { LinkPlan, Links, Row } from '../../schema/plan';
import type { RowCopy } from '../push/copies';
import { keyOf, storedColumns, type Update } from '../push/rows';
import { tagOf, withTag, type Link, type LinkHistory, type RemovedLink } from './link-history';
import type { LinkSteps } from './link-steps';

/** What one item's steps come to, row by row, and what they add to its history. */
export interface LinkWork extends LinkHistory {
	deletes: string[];
	/** Marks that are set and cleared. */
	marks: Update[];
	moves: Map<string, string>;
	revivals: Update[];
	restores: RowCopy[];
	inserts: string[];
	/** How many links each tag gains. */
	deltas: [tag: string, by: number][];
	refusal?: Refusal;
}

/** The item's rows, as far as they were read. */
export interface LinkRows {
	live(tag: string): Row[];
	deleted: Row[];
	/** The copy of a row that is to be really deleted. */
	copyOf(row: Row): RowCopy | Refusal;
}

/** Whether removing the link marks its rows. */
export function isMarkedWhenRemoved(links: Links, { isOurs }: Link): boolean {
	return !!asDeleted(links) && !(isOurs && links.table.may.delete);
}

/** Whether an item can have only one row for a tag, deleted or not. */
export function arePairsUnique({ table, tag, marks = [] }: Links): boolean {
	return table.keys.some(
		(key) => key.includes(tag.name) && !marks.some(({ column }) => key.includes(column.name))
	);
}

/** What tells an item's rows apart, with their tag: a key, or else all that is not a mark. */
export function identityOf({ table, item, tag, marks = [] }: Links): Column[] {
	const keys = table.keys.map((names) => columnsNamed(table, names));
	const key = keys.find((columns) =>
		columns.every(({ isNullable, mayRead }) => mayRead && !isNullable)
	);
	const others = storedColumns(table).filter(
		(column) => !marks.some((mark) => mark.column === column)
	);
	return [...new Set([item, tag, ...(key ?? others)])];
}

export function planLinkWork({ links }: LinkPlan, steps: LinkSteps, rows: LinkRows): LinkWork {
	const work: LinkWork = {
		deletes: [],
		marks: [],
		moves: new Map(),
		revivals: [],
		restores: [],
		inserts: [],
		deltas: [],
		links: [],
		removed: []
	};
	for (const link of steps.removals) remove(links, link, rows, work);
	for (const { link, to } of steps.moves) {
		const { length } = rows.live(tagOf(link));
		work.moves.set(tagOf(link), to);
		work.deltas.push([tagOf(link), -length], [to, length]);
		work.links.push(withTag(link, to));
	}
	for (const { tag, removed } of steps.arrivals) {
		const justRemoved = work.removed.find(({ id }) => id === removed?.id);
		arrive(links, tag, justRemoved ?? (removed?.copies.length ? removed : undefined), rows, work);
	}
	return work;
}

function remove(links: Links, link: Link, rows: LinkRows, work: LinkWork): void {
	const live = rows.live(tagOf(link));
	work.deltas.push([tagOf(link), -live.length]);
	if (isMarkedWhenRemoved(links, link)) {
		for (const row of live) work.marks.push({ row, set: link.asDeleted ?? asDeleted(links)! });
		work.removed.push({ ...link, copies: live.map((row) => ({ row })) });
		return;
	}
	const copies = live.map(rows.copyOf);
	work.deletes.push(tagOf(link));
	work.refusal ??= copies.find((copy) => 'reason' in copy);
	if (!work.refusal && copies.length > 0)
		work.removed.push({ ...link, copies: copies as RowCopy[] });
}

function arrive(
	links: Links,
	tag: string,
	removed: RemovedLink | undefined,
	rows: LinkRows,
	work: LinkWork
): void {
	const tagged = { [links.tag.name]: tag };
	const revive = (row: Row, earlier: Row = {}): void => {
		const set = { ...asLive(links, row), ...marksIn(links, earlier) };
		work.revivals.push({ row, set: row[links.tag.name] === tag ? set : { ...set, ...tagged } });
	};
	const deleted = rows.deleted.filter((row) => !work.revivals.some((each) => each.row === row));
	const latest = deleted.findLast((row) => row[links.tag.name] === tag);
	const ownRows = (removed?.copies ?? []).flatMap(({ row: earlier }) => {
		const row = deleted.find(
			(each) => keyOf(each, identityOf(links)) === keyOf(earlier, identityOf(links))
		);
		const isBlocked = !!latest && row?.[links.tag.name] !== tag && arePairsUnique(links);
		return row && !isBlocked ? [{ row, earlier }] : [];
	});
	if (removed && ownRows.length > 0) {
		for (const { row, earlier } of ownRows) revive(row, earlier);
		work.links.push(withTag(removed, tag));
	} else if (latest) {
		revive(latest);
		work.links.push({ id: newId(), tags: [tag], asDeleted: marksIn(links, latest) });
	} else if (removed) {
		for (const copy of removed.copies)
			work.restores.push({ ...copy, row: { ...copy.row, ...tagged } });
		work.links.push(withTag(removed, tag));
	} else {
		work.inserts.push(tag);
		work.links.push({ id: newId(), tags: [tag], isOurs: true });
	}
	work.deltas.push([tag, ownRows.length || (!latest && removed?.copies.length) || 1]);
}

/** A link's id only has to differ from those of its item's other links. */
function newId(): string {
	return randomUUID().slice(0, 8);
}
