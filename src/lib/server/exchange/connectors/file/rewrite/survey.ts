import type { ImportLayout, ItemRow } from '$lib/contract/import';
import type { FileHabits, RowFacts } from '../../../formats/format-writer';
import { headerWords, listStem, tagsRank } from '../../../formats/headers';
import { cellText, isFilled, type Row, type Span } from '../../../formats/table';
import { CellStyle } from '../../../formats/cells/cell-style';
import { KnownObjects } from '../../../formats/cells/known-objects';
import { tagCell } from '../../../formats/cells/split-tags';
import { Companions } from './companions';
import { otherIdColumns } from './excerpt-columns';
import { RowRoles } from './row-roles';

const SAMPLES = 40;

/** The little that is kept of a row until it is rewritten. */
export interface TagRow extends Span, RowFacts {
	/** A digest of each cell, where rows may be dropped. */
	facts: string[];
	/** Rows with no type belong to this row's item, and without it would belong to another. */
	givesType?: boolean;
}

/** Learns a file's habits from its rows. */
export class Survey implements FileHabits {
	readonly style: CellStyle;
	/** Present where each row holds one tag. */
	readonly roles?: RowRoles;
	readonly tagColumns: number[];
	readonly objects: KnownObjects[];
	readonly companions: Companions;
	readonly samples: (Span & { ref: string })[] = [];
	readonly #otherIds: string[];

	constructor(
		private readonly layout: ImportLayout,
		private readonly columns: string[]
	) {
		this.style = new CellStyle(layout);
		this.tagColumns = layout.tags.map((name) => columns.indexOf(name));
		this.objects = layout.tags.map(() => new KnownObjects());
		this.companions = new Companions(
			layout,
			columns,
			this.style.split,
			() => this.hasOneTagToACell
		);
		this.#otherIds = otherIdColumns(layout, columns);
		const isOneToARow = layout.separator === 'none' && layout.tags.length === 1;
		this.roles = isOneToARow ? new RowRoles(layout, columns, this.companions.columns) : undefined;
	}

	/** Repeated or numbered columns, such as `tags/0` and `tags/1`, hold a tag each, whatever the separator. */
	get hasOneTagToACell(): boolean {
		const { separator, tags } = this.layout;
		if (separator === 'none') return true;
		if (separator === 'list') return false;
		// Where no item has two tags, `tags/0` is the only column of its list.
		const isSpread =
			tags.length > 1 ||
			tags.some((name) => tagsRank(name) > 0 && listStem(name) !== headerWords(name));
		const areOneList = isSpread && new Set(tags.map(listStem)).size === 1;
		return this.companions.areNumbered || (areOneList && !this.style.hasLists);
	}

	see(item: ItemRow, row: Row): void {
		for (const column of this.tagColumns) {
			const cell = row.cells[column];
			if (typeof cell === 'string' && isFilled(cell)) this.style.learn(cell);
		}
		this.roles?.see(item, row);
		this.companions.see(row);
		const taken = this.samples.length;
		const tagsNeeded = taken === 0 ? 0 : taken < SAMPLES / 2 ? 1 : 2;
		if (taken < SAMPLES && item.tags.length >= tagsNeeded) {
			this.samples.push({ start: row.start ?? 0, end: row.end ?? 0, ref: item.ref });
		}
	}

	tagCells(row: Row): Pick<RowFacts, 'cells' | 'companions'> {
		const cells = this.tagColumns.map((column) => tagCell(row, column, this.style.split));
		return { cells, companions: this.companions.cellsOf(row) };
	}

	tagRow(row: Row): TagRow {
		const refAt = this.columns.indexOf(this.layout.ref ?? '');
		const textIn = (name = ''): string =>
			structuredClone(cellText(row.cells[this.columns.indexOf(name)]));
		return {
			start: row.start ?? 0,
			end: row.end ?? 0,
			// A copy, because a slice would keep its whole chunk of the file in memory.
			...structuredClone(this.tagCells(row)),
			title: textIn(this.layout.title) || undefined,
			otherIds: new Map(
				this.#otherIds.flatMap((name) => (textIn(name) ? [[name, textIn(name)]] : []))
			),
			facts: this.roles?.factsOf(row) ?? [],
			isKnownByTitle: !cellText(row.cells[refAt]),
			isKnownByLink: row.kinds?.[refAt] === 'hyperlink'
		};
	}
}
