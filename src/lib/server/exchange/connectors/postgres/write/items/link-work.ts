import { randomUUID } from 'node:crypto';
import type { Refusal } from '../../../connector';
import type { Column } from '../../schema/catalogue';
import { columnNamed } from '../../schema/names';
import type { LinkPlan, Links, Row } from '../../schema/plan';
import { asDeleted, asLive, marksIn } from '../../understanding/deletion-marks';
import type { RowCopy } from '../push/copies';
import { keyOf, storedColumns, type Update } from '../push/rows';
import { tagOf, withTag, type Link, type LinkSteps, type RemovedLink } from './link-history';

/** What one item's steps come to, row by row. */
export interface LinkWork {
	deletes: string[];
	/** Marks that are set and cleared. */
	marks: Update[];
	moves: Map<string, string>;
	revivals: Update[];
	restores: RowCopy[];
	inserts: string[];
	/** How many links each tag gains. */
	shifts: [tag: string, by: number][];
	/** For the item's history. */
	links: Link[];
	removed: RemovedLink[];
	refusal?: Refusal;
}

/** The item's rows, as far as they were read. */
export interface LinkRows {
	live(tag: string): Row[];
	deleted: Row[];
	/** For a row that is to be really deleted. */
	copyOf(row: Row): RowCopy | Refusal;
}

/** Whether removing the link marks its rows. */
export function isMarkedWhenRemoved(links: Links, { isOurs }: Link): boolean {
	return !!asDeleted(links) && !(isOurs && links.table.may.delete);
}

/** What tells an item's rows apart, with their tag: a key, or else all that is not a mark. */
export function identityOf({ table, item, tag, marks = [] }: Links): Column[] {
	const keys = table.keys.map((names) => names.map((name) => columnNamed(table, name)));
	const key = keys.find((columns) =>
		columns.every(({ isNullable, mayRead }) => mayRead && !isNullable)
	);
	const others = storedColumns(table).filter(
		(column) => !marks.some((mark) => mark.column === column)
	);
	return [...new Set([item, tag, ...(key ?? others)])];
}

export function workOut({ links }: LinkPlan, steps: LinkSteps, rows: LinkRows): LinkWork {
	const work: LinkWork = {
		deletes: [],
		marks: [],
		moves: new Map(),
		revivals: [],
		restores: [],
		inserts: [],
		shifts: [],
		links: [],
		removed: []
	};
	for (const link of steps.removals) remove(links, link, rows, work);
	for (const { link, to } of steps.moves) {
		const { length } = rows.live(tagOf(link));
		work.moves.set(tagOf(link), to);
		work.shifts.push([tagOf(link), -length], [to, length]);
		work.links.push(withTag(link, to));
	}
	for (const { tag, removed } of steps.arrivals) arrive(links, tag, removed, rows, work);
	return work;
}

function remove(links: Links, link: Link, rows: LinkRows, work: LinkWork): void {
	const live = rows.live(tagOf(link));
	work.shifts.push([tagOf(link), -live.length]);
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
	const revive = (row: Row, earlier: Row = {}): void =>
		void work.revivals.push({
			row,
			set: {
				...asLive(links, row),
				...marksIn(links, earlier),
				...(row[links.tag.name] !== tag && tagged)
			}
		});
	const ownRows = (removed?.copies ?? []).flatMap(({ row: earlier }) => {
		// A row that was revived and then moved has gone back to its first tag.
		const isIt = (row: Row): boolean =>
			[earlier, { ...earlier, ...removed!.asDeleted }].some(
				(each) => keyOf(row, identityOf(links)) === keyOf(each, identityOf(links))
			);
		const row = rows.deleted.find(isIt);
		return row ? [{ row, earlier }] : [];
	});
	const latest = rows.deleted.findLast((row) => row[links.tag.name] === tag);
	if (removed && ownRows.length > 0) {
		for (const { row, earlier } of ownRows) revive(row, earlier);
		work.links.push(withTag(removed, tag));
	} else if (latest) {
		revive(latest);
		work.links.push({ id: tag, tags: [tag], asDeleted: { ...marksIn(links, latest), ...tagged } });
	} else if (removed) {
		for (const copy of removed.copies)
			work.restores.push({ ...copy, row: { ...copy.row, ...tagged } });
		work.links.push(withTag(removed, tag));
	} else {
		work.inserts.push(tag);
		work.links.push({ id: randomUUID().slice(0, 8), tags: [tag], isOurs: true });
	}
	work.shifts.push([tag, ownRows.length || (!latest && removed?.copies.length) || 1]);
}
