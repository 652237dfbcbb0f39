import pluralize from 'pluralize';
import type { Session } from '../connection/session';
import type { Column, Table } from '../schema/catalogue';
import { columnLike, typeColumn, wordsOf } from '../schema/names';
import { anyWordScore, SURELY_TAGS } from '../schema/tag-words';
import { commonValues } from './probe';
import type { References } from './references';
import { idColumn, namesPerson, titleColumn } from './vocabulary';

const MOST_TYPES = 30;
const MOST_GUESSES = 10;
const FRAMEWORK_TABLE = /^(django|auth|active_storage|action_text|ar|schema|personal_access)_/;

/** The column of a link table that holds the item, and which of the table's links are meant. */
export interface ItemEnd {
	column: Column;
	table: Table;
	id: Column;
	fixed: Record<string, string>;
	/** No link in the data confirms this item table yet. */
	isGuess?: boolean;
}

export function polymorphicColumns(links: Table): { item: Column; type: Column } | undefined {
	const item = links.columns.find(
		(each) => typeColumn(links, each) && !namesPerson(each.name) && !/^tag_?id$/i.test(each.name)
	);
	return item && { item, type: typeColumn(links, item)! };
}

/** An item end for each type and context in use or, while there are no links, for each likely table. */
export async function polymorphicEnds(
	session: Session,
	references: References,
	links: Table,
	{ item, type }: { item: Column; type: Column }
): Promise<ItemEnd[]> {
	const context = contextColumn(links);
	const columns = context ? [type, context] : [type];
	const used = await commonValues(session, links, columns, { most: MOST_TYPES });
	const models = await modelsById(session, references, links, type);
	const isGuess = used.length === 0;
	const guessed = (): string[] => (models ? [...models.keys()] : guessModels(references, links));
	const ends = (isGuess ? guessed().map((value) => [value, 'tags']) : used).flatMap((values) => {
		const model = models ? models.get(values[0]!) : values[0];
		const table = model ? references.ofModel(model, links) : undefined;
		const id = table && idColumn(table);
		if (!id || (isGuess && !isLikelyItems(table))) return [];
		const fixed = Object.fromEntries(columns.map(({ name }, at) => [name, values[at]!]));
		return [{ column: item, table, id, fixed, isGuess }];
	});
	return isGuess ? ends.slice(0, MOST_GUESSES) : ends;
}

export function contextColumn(links: Table): Column | undefined {
	return columnLike(links, /^context$/, 'text');
}

/** The models' names by id, where a link's type is a row of another table, as in Django. */
async function modelsById(
	session: Session,
	references: References,
	links: Table,
	type: Column
): Promise<Map<string, string> | undefined> {
	const types = references.in(links).find(({ column }) => column === type);
	const model = types && columnLike(types.table, /^(model|name)$/, 'text');
	if (!model) return undefined;
	const application = columnLike(types.table, /^app_label$/);
	const columns = [types.id, ...(application ? [application] : []), model];
	const rows = await commonValues(session, types.table, columns, { most: 5_000 });
	return new Map(rows.map(([id, ...names]) => [id!, names.join('.')]));
}

function guessModels({ tables }: References, links: Table): string[] {
	const namespace = links.name.endsWith('ables') ? 'App\\Models\\' : '';
	const capitalised = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);
	const modelOf = ({ name }: Table): string =>
		pluralize.singular(name).split('_').map(capitalised).join('');
	return tables
		.filter(({ schema }) => schema === links.schema)
		.sort((a, b) => Number(!columnLike(a, /^title$/)) - Number(!columnLike(b, /^title$/)))
		.map((table) => namespace + modelOf(table));
}

function isLikelyItems(table: Table): boolean {
	const isOfTags = anyWordScore(table.name) === SURELY_TAGS;
	return !isOfTags && !FRAMEWORK_TABLE.test(wordsOf(table.name).join('_')) && !!titleColumn(table);
}
