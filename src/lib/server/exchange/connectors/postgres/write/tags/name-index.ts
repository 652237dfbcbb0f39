import { sql } from 'kysely';
import { quoted } from '$lib/contract/wording';
import type { NewRow, Refusal } from '../../../connector';
import { isDeleted } from '../../inference/deletion-marks';
import type { Constraints } from '../../read/constraints';
import { mayBeNamed, toTagRow } from '../../read/tag-rows';
import { isAnyOf } from '../../schema/fragments';
import { scopeValues } from '../../schema/item-scopes';
import type { Row, RowPlan, Tags } from '../../schema/plan';
import { refusedNames } from '../push/names';
import type { Push } from '../push/push';
import { selectRows } from '../push/rows';

/** The rows that some names and ids concern, whoever's they are and whether or not they are deleted. */
export class TagNameIndex {
	private constructor(
		private readonly tags: Tags,
		private readonly uniques: Constraints['uniques'],
		private readonly broken: Map<string, Refusal>,
		rows: Row[]
	) {
		for (const row of rows) this.#index(row);
	}

	readonly #byId = new Map<string, Row>();
	readonly #byName = new Map<string, Set<Row>>();

	static async read(push: Push<RowPlan>, rows: NewRow[], ids: string[]): Promise<TagNameIndex> {
		const { tags } = push.plan;
		const names = rows.map(({ name }) => name);
		const broken = await refusedNames(push, new Set(names));
		const possible = names.filter((name) => !broken.has(name));
		const isWanted = sql`(${isAnyOf(tags, tags.id, ids)} or ${mayBeNamed(tags, possible)})`;
		const found = await selectRows(push.session, { ...tags, fixed: new Map() }, isWanted);
		const { uniques } = await push.inference.profiler.constraints(tags.table);
		const index = new TagNameIndex(tags, uniques, broken, found);
		for (const { id, name, scope } of push.unwritten.tagRows.values()) {
			index.reserve(index.byId(id) ?? { ...placeOf(tags, scope), [tags.id.name]: id }, name);
		}
		return index;
	}

	/** Finds only this source's rows. */
	byId(id: string | undefined): Row | undefined {
		return id === undefined ? undefined : this.#byId.get(id);
	}

	whyNotName(name: string): Refusal | undefined {
		return this.broken.get(name);
	}

	/** The row that a unique index would not allow beside this one, under this name. */
	conflictWith(row: Row, name: string): Row | undefined {
		const column = this.tags.name.name;
		const keys = this.uniques.filter(
			({ columns, isPartial }) => columns.includes(column) && !isPartial
		);
		return this.#named(name).find(
			(other) =>
				other !== row &&
				keys.some(({ columns, ignoresCase }) =>
					columns.every((each) =>
						each === column
							? ignoresCase || other[each] === name
							: row[each] != null && row[each] === other[each]
					)
				)
		);
	}

	/** A row of this source and this scope that is marked as deleted. */
	mayRevive(row: Row | undefined, scope: string | undefined): row is Row {
		return (
			!!row &&
			this.#isOurs(row) &&
			isDeleted(this.tags, row) &&
			toTagRow(this.tags, row).scope === scope
		);
	}

	deletedNamesake(name: string, scope: string | undefined): Row | undefined {
		const deleted = this.#named(name).filter((row) => this.mayRevive(row, scope));
		return deleted.findLast((row) => row[this.tags.name.name] === name) ?? deleted.at(-1);
	}

	/** Gives the row this name, so that later rows of the same call find it taken, and the old one free. */
	reserve(row: Row, name: string): void {
		this.#byName.get(this.#keyOf(row))?.delete(row);
		row[this.tags.name.name] = name;
		this.#index(row);
	}

	#index(row: Row): void {
		const id = row[this.tags.id.name];
		if (id != null && this.#isOurs(row)) this.#byId.set(id, row);
		const key = this.#keyOf(row);
		this.#byName.set(key, (this.#byName.get(key) ?? new Set<Row>()).add(row));
	}

	#keyOf(row: Row): string {
		return row[this.tags.name.name]?.toLowerCase() ?? '';
	}

	#named(name: string): Row[] {
		return [...(this.#byName.get(name.toLowerCase()) ?? [])];
	}

	#isOurs(row: Row): boolean {
		return [...this.tags.fixed].every(([{ name }, value]) => row[name] === value);
	}
}

/** What every row of this source and this scope holds. */
export function placeOf({ fixed, scope = [] }: Tags, key: string | undefined): Row {
	const values = key === undefined ? [] : scopeValues(key);
	const own =
		values.length === scope.length ? scope.map(({ column }, at) => [column.name, values[at]]) : [];
	return Object.fromEntries([...[...fixed].map(([{ name }, value]) => [name, value]), ...own]);
}

export function nameIsTaken({ table }: Tags, name: string): Refusal {
	return { reason: `Names in ${table.label} must be unique, and another row has ${quoted(name)}.` };
}
