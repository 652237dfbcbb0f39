import type { ImportLayout } from '$lib/contract/import';
import { quoted } from '$lib/contract/wording';
import { KnownObjects } from '../../../formats/cells/known-objects';
import { idsOf, type Piece } from '../../../formats/cells/pieces';
import type { Splitter } from '../../../formats/cells/split-tags';
import { newObject } from '../../../formats/cells/tag-object';
import type { RowEdit, RowFacts } from '../../../formats/format-writer';
import { Refusal } from '../../../formats/refusal';
import { cellText, type Row } from '../../../formats/table';
import { editIds, type TagEdit } from '../../../tag-edit';
import { companionColumns, type CompanionColumns } from './companion-columns';

type TagCells = Pick<RowFacts, 'cells' | 'companions'>;

/**
 * The cells that describe a tag beside its name, such as `labels/0/id`. They are read as one object
 * with the name, so that they follow the tag just as the fields of a JSON object do.
 */
export class Companions {
	/** By the list that their tag columns belong to. */
	readonly objects = new Map<string, KnownObjects>();
	readonly columns: string[];
	readonly #groups: CompanionColumns[];
	readonly #positions: Map<string, number>;
	/** A column that is empty all through the file contradicts no tag. */
	readonly #filled = new Set<string>();

	constructor(
		layout: ImportLayout,
		columns: string[],
		private readonly split: Splitter,
		private readonly hasOneTagToACell: () => boolean
	) {
		this.#groups = companionColumns(layout, columns);
		this.columns = this.#groups.flatMap(({ fields }) => [...fields.values()]);
		this.#positions = new Map(this.columns.map((name) => [name, columns.indexOf(name)]));
		for (const { list, fields } of this.#groups)
			if (fields.size > 0) this.objects.set(list, new KnownObjects());
	}

	get areNumbered(): boolean {
		return this.#groups.some(({ isNumbered, fields }) => isNumbered && fields.size > 0);
	}

	see(row: Row): void {
		for (const [name, text] of this.cellsOf(row)) if (text) this.#filled.add(name);
	}

	cellsOf({ cells }: Row): Map<string, string> {
		return new Map([...this.#positions].map(([name, at]) => [name, cellText(cells[at])]));
	}

	learn(row: TagCells, ref: string, wanted: Set<string>): void {
		for (const [at, { list }] of this.#groups.entries()) {
			for (const name of this.#namesIn(row, at).filter((name) => wanted.has(name)))
				this.objects.get(list)?.learn({ ...this.#objectOf(row, at, name), ref });
		}
	}

	/** What a row's companion cells must become, for those that differ. */
	changedBy({ row, edits }: Pick<RowEdit, 'row' | 'edits'>): Map<string, string> {
		const changed = new Map<string, string>();
		for (const [at, { list, fields }] of this.#groups.entries()) {
			const [edit, objects] = [edits[at], this.objects.get(list)];
			const filled = [...fields.values()].find((name) => this.#filled.has(name));
			if (!edit || !objects || !filled || onlyRenames(edit, objects)) continue;
			if (this.#isList(row, at)) {
				throw new Refusal(
					`Its tags can only be renamed, because the column ${quoted(filled)} would no longer match them.`
				);
			}
			const values = this.#fieldsAfter(row, at, edit, objects);
			for (const [field, name] of fields) {
				const value = values.get(field) ?? '';
				if (value !== row.companions.get(name)) changed.set(name, value);
			}
		}
		return changed;
	}

	#fieldsAfter(
		row: TagCells,
		at: number,
		edit: TagEdit,
		objects: KnownObjects
	): Map<string, string> {
		const [name] = editIds(this.#namesIn(row, at), edit);
		if (name === undefined) return new Map();
		const [replaced] = edit.replace.map(({ from }) => this.#objectOf(row, at, from));
		const [neighbour] = this.#groups.flatMap((_, other) =>
			this.#namesIn(row, other).map((name) => this.#objectOf(row, other, name))
		);
		const written = JSON.stringify(name);
		const text =
			objects.write(name, written, neighbour, replaced) ??
			(replaced ? newObject(replaced, true, written) : '{}');
		return new Map(Object.entries(JSON.parse(text)));
	}

	#objectOf(row: TagCells, at: number, id: string): Piece & { id: string } {
		const fields = this.#isList(row, at) ? [] : [...(this.#groups[at]?.fields ?? [])];
		const values = fields.map(([field, name]) => [field, row.companions.get(name) || undefined]);
		return { id, text: JSON.stringify({ ...Object.fromEntries(values), tagName: id }) };
	}

	#isList(row: TagCells, at: number): boolean {
		const hasSeveral = Array.isArray(row.cells[at]) || this.#namesIn(row, at).length > 1;
		return hasSeveral || !this.hasOneTagToACell();
	}

	#namesIn({ cells }: TagCells, at: number): string[] {
		return idsOf(this.split(cells[at] ?? ''));
	}
}

function onlyRenames({ add, remove, replace }: TagEdit, objects: KnownObjects): boolean {
	const keepsIds = replace.every(({ from, to }) => objects.isRename(to, { id: from }));
	return keepsIds && add.length + remove.length === 0;
}
