import { quoted } from '$lib/contract/wording';
import type { RowEdit } from '../../../formats/format-writer';
import type { Span } from '../../../formats/table';
import { idsOf } from '../../../formats/cells/pieces';
import { Refusal } from '../../../formats/refusal';
import { arriving } from '../../../tag-edit';
import type { EditedItem } from './find-items';
import type { RowRoles } from './row-roles';
import { Slot, takeOff } from './slots';
import type { Survey, TagRow } from './survey';

/** What becomes of one row of an edited item. */
export interface RowChange extends Span, RowEdit {
	item: EditedItem;
	isDropped: boolean;
	/** The row belongs in a file of the changed items alone. */
	isExcerpted: boolean;
}

interface Draft {
	row: TagRow;
	slots: Slot[];
}

/** Shares an item's edit out among its rows and cells. */
export function planItem(item: EditedItem, survey: Survey): RowChange[] {
	if (survey.tagColumns.length === 0) throw new Refusal('The file has no column of tags.');
	const { edit } = item;
	const drafts = item.rows.map((row) => ({
		row,
		slots: row.cells.map(
			(cell) => new Slot(cell, idsOf(survey.style.split(cell ?? '')), edit.order)
		)
	}));
	for (const { slots } of drafts) takeOff(slots, edit);

	const holder = drafts.find(hadTags) ?? (drafts[0] as Draft);
	const held = new Set(drafts.flatMap(({ slots }) => slots.flatMap(({ after }) => after)));
	const names = [...new Set(arriving(edit))].filter((name) => !held.has(name));
	const copies = putOn(names, holder, drafts, survey).map((name) => ({
		...edit,
		add: [name],
		remove: holder.slots.flatMap(({ before }) => before),
		replace: []
	}));
	const dropped = survey.roles ? droppedRows(drafts, survey.roles) : new Set();
	const shown = drafts.some(hasTags) ? undefined : drafts.find((draft) => !dropped.has(draft));
	return drafts
		.map((draft) => ({
			start: draft.row.start,
			end: draft.row.end,
			item,
			row: draft.row,
			edits: draft.slots.map((slot) => (slot.isChanged ? slot.edit : undefined)),
			isDropped: dropped.has(draft),
			copies: draft === holder ? copies : [],
			isExcerpted: hasTags(draft) || draft === shown
		}))
		.filter(({ edits, isExcerpted }) => isExcerpted || edits.some(Boolean));
}

/** Gives back the names that need rows of their own. */
function putOn(names: string[], holder: Draft, drafts: Draft[], survey: Survey): string[] {
	if (names.length === 0) return [];
	const list = holder.slots.findIndex(
		({ cell }) => Array.isArray(cell) || !survey.hasOneTagToACell
	);
	if (list >= 0) {
		// Where each variant repeats the item's tags, the last one loaded would undo the others.
		const tagsOf = ({ slots }: Draft): string => JSON.stringify(slots.map(({ before }) => before));
		const tags = hadTags(holder) ? tagsOf(holder) : undefined;
		const twins = drafts.filter((draft) => draft === holder || tagsOf(draft) === tags);
		for (const { slots } of twins) slots[list]?.edit.add.push(...names);
		return [];
	}
	// Where no row can be added, one that an earlier download emptied is the only place left.
	const isBlankRowFree = survey.roles?.takesNewRows === false;
	const free = drafts
		.filter((draft) => draft === holder || hadTags(draft) || isBlankRowFree)
		.flatMap(({ slots }) => slots.filter(({ after }) => after.length === 0));
	for (const [at, name] of names.slice(0, free.length).entries()) free[at]?.edit.add.push(name);
	const left = names.slice(free.length);
	if (left[0] === undefined || survey.roles?.takesNewRows) return left;
	throw new Refusal(
		`The file has one tag per cell, and the item has no empty cell for ${quoted(left[0])}.`
	);
}

/** Rows that lost their tag, unless the item or something about it would go with them. */
function droppedRows(drafts: Draft[], roles: RowRoles): Set<Draft> {
	const isEmptied = (draft: Draft): boolean => hadTags(draft) && !hasTags(draft);
	const staying = drafts.find((draft) => !isEmptied(draft)) ?? (drafts[0] as Draft);
	const dropped = new Set<Draft>();
	for (const draft of drafts.filter(isChanged)) {
		const { facts, givesType, cells } = draft.row;
		const mayGo = isEmptied(draft) && draft !== staying && !givesType && !Array.isArray(cells[0]);
		const column = roles.tagIdentifierIn(facts);
		if (mayGo && roles.isRedundant(facts, staying.row.facts)) dropped.add(draft);
		else if (column)
			throw new Refusal(
				`Its row cannot be changed, because the column ${quoted(column)} would still refer to the old tag.`
			);
	}
	return dropped;
}

function hadTags({ slots }: Draft): boolean {
	return slots.some(({ before }) => before.length > 0);
}

function hasTags({ slots }: Draft): boolean {
	return slots.some(({ after }) => after.length > 0);
}

function isChanged({ slots }: Draft): boolean {
	return slots.some((slot) => slot.isChanged);
}
