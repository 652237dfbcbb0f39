import { append } from '$lib/server/platform/group-by';
import type { Column, Table } from '../schema/catalogue';
import { isReference, snakeCase, tenantColumn, wordsOf } from '../schema/names';
import { idColumn } from './vocabulary';

/** A column, and the row that it points to. */
export interface Reference {
	column: Column;
	table: Table;
	id: Column;
	isDeclared: boolean;
}

/** Finds what columns and type names refer to, by foreign key or else by name. */
export class References {
	readonly #byOid: Map<number, Table>;
	/** Each table under each ending of its name, so that `blog_posts` is found as `blogpost` and `post`. */
	readonly #byName = new Map<string, Table[]>();

	constructor(readonly tables: Table[]) {
		this.#byOid = new Map(tables.map((table) => [table.oid, table]));
		for (const table of tables) {
			const words = wordsOf(table.name);
			for (const at of words.keys()) {
				const ending = words.slice(at).join('');
				append(this.#byName, ending, table);
			}
		}
	}

	in(table: Table): Reference[] {
		const tenant = tenantColumn(table);
		return table.columns.flatMap((column) => {
			if (column === tenant) return [];
			const isDeclared = isReference(table, column);
			const target = isDeclared ? this.#declared(table, column) : this.#guessed(table, column);
			return target ? [{ column, ...target, isDeclared }] : [];
		});
	}

	/** The table that a model such as `App\Models\BlogPost` or `Blog::Post` is kept in. */
	ofModel(model: string, near: Table): Table | undefined {
		const segments = model.split(/\\|::|\./);
		const names = segments.map((_, at) => segments.slice(at).join('_'));
		return names.map((name) => this.#named(name, near)).find(Boolean);
	}

	#declared(table: Table, column: Column): Pick<Reference, 'table' | 'id'> | undefined {
		const key = table.foreignKeys.find(({ columns }) => columns.includes(column.name))!;
		const target = this.#byOid.get(key.target);
		const name = key.targetColumns[key.columns.indexOf(column.name)];
		const id = target?.columns.find((each) => each.name === name);
		// Of a composite key, only the column that holds the id refers to the row.
		const isQualifier =
			key.columns.length > 1 &&
			target &&
			key.targetColumns.includes(idColumn(target)?.name ?? '') &&
			idColumn(target) !== id;
		return target && id && !isQualifier ? { table: target, id } : undefined;
	}

	#guessed(table: Table, column: Column): Pick<Reference, 'table' | 'id'> | undefined {
		if (!['integer', 'uuid', 'text'].includes(column.kind)) return undefined;
		const name = nameOfTarget(table, column);
		const target = name ? (this.#named(name, table) ?? this.#abbreviated(name, table)) : undefined;
		const id = target && idColumn(target);
		return id && (id.kind === column.kind || column.kind === 'text')
			? { table: target, id }
			: undefined;
	}

	/** Finds `repository` for `repo_topic.repo_id`. The link table's name must have the abbreviation too. */
	#abbreviated(name: string, near: Table): Table | undefined {
		if (name.length < 3 || !wordsOf(near.name).includes(name)) return undefined;
		const found = this.tables.filter((table) => {
			const [word, ...rest] = wordsOf(table.name);
			return table.schema === near.schema && rest.length === 0 && word!.startsWith(name);
		});
		return found.length === 1 ? found[0] : undefined;
	}

	#named(name: string, near: Table): Table | undefined {
		const wanted = wordsOf(name).join('');
		const closeness = (table: Table): number => {
			const words = wordsOf(table.name);
			const isExact = words.join('') === wanted;
			if (table.schema !== near.schema) return isExact ? 1 : 0;
			if (isExact) return 4;
			// Django starts each table's name with its application's.
			return words[0] === wordsOf(near.name)[0] ? 3 : 2;
		};
		const found = (this.#byName.get(wanted) ?? [])
			.filter((table) => table !== near && idColumn(table) && closeness(table) > 0)
			.sort((a, b) => closeness(b) - closeness(a) || a.name.length - b.name.length);
		return found[0];
	}
}

function nameOfTarget(table: Table, column: Column): string | undefined {
	// Prisma calls a link's columns A and B, and names the table for its two ends.
	const prismaEnds = /^_(?<A>.+)To(?<B>[A-Z].*)$/.exec(table.name)?.groups;
	if (prismaEnds) return prismaEnds[column.name];
	const name = snakeCase(column.name);
	return (/^(.+?)_?(?:id|uuid|ref)$/.exec(name) ?? /^(?:id|fk)_(.+)$/.exec(name))?.[1];
}
