import type { ImportLayout, ItemRow } from '$lib/contract/import';
import type { FileHabits } from '../../../formats/format-writer';
import { listStem } from '../../../formats/headers';
import { cellText, isFilled, type Row, type Span } from '../../../formats/table';
import { CellStyle } from '../../../formats/cells/cell-style';
import { KnownObjects } from '../../../formats/cells/known-objects';
import { tagCell } from '../../../formats/cells/split-tags';
import type { TagRow } from './find-items';
import { RowRoles } from './row-roles';

const SAMPLES = 40;

/** Learns a file's habits from its rows. */
export class Survey implements FileHabits {
	readonly style: CellStyle;
	/** Present where each row holds one tag. */
	readonly roles?: RowRoles;
	readonly tagColumns: number[];
	readonly objects: KnownObjects[];
	readonly samples: (Span & { ref: string })[] = [];

	constructor(
		private readonly layout: ImportLayout,
		private readonly columns: string[]
	) {
		this.style = new CellStyle(layout);
		this.tagColumns = layout.tags.map((name) => columns.indexOf(name));
		this.objects = layout.tags.map(() => new KnownObjects());
		const isOneToARow = layout.separator === 'none' && layout.tags.length === 1;
		this.roles = isOneToARow ? new RowRoles(layout, columns) : undefined;
	}

	/** Repeated or numbered columns, such as `tags/0` and `tags/1`, hold a tag each, whatever the separator. */
	get hasOneTagToACell(): boolean {
		const { separator, tags } = this.layout;
		if (separator === 'none') return true;
		const areOneList = tags.length > 1 && new Set(tags.map(listStem)).size === 1;
		return areOneList && separator !== 'list' && !this.style.hasLists;
	}

	see(item: ItemRow, row: Row): void {
		for (const column of this.tagColumns) {
			const cell = row.cells[column];
			if (typeof cell === 'string' && isFilled(cell)) this.style.learn(cell);
		}
		this.roles?.see(item, row);
		const taken = this.samples.length;
		const tagsNeeded = taken === 0 ? 0 : taken < SAMPLES / 2 ? 1 : 2;
		if (taken < SAMPLES && item.tags.length >= tagsNeeded) {
			this.samples.push({ ...spanOf(row), ref: item.ref });
		}
	}

	tagRow(row: Row): TagRow {
		const refAt = this.columns.indexOf(this.layout.ref ?? '');
		const title = cellText(row.cells[this.columns.indexOf(this.layout.title ?? '')]);
		return {
			...spanOf(row),
			// A copy, because a slice would keep its whole chunk of the file in memory.
			cells: structuredClone(
				this.tagColumns.map((column) => tagCell(row, column, this.style.split))
			),
			title: structuredClone(title) || undefined,
			facts: this.roles?.factsOf(row) ?? [],
			isKnownByTitle: !cellText(row.cells[refAt]),
			isKnownByLink: row.kinds?.[refAt] === 'hyperlink'
		};
	}
}

function spanOf({ start, end }: Row): Span {
	return { start, end } as Span;
}
