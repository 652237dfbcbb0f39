import type { Column } from '../schema/catalogue';
import { columnLike, columnNamed, labelOf, snakeCase } from '../schema/names';
import { dataColumns, type Row, type Tags } from '../schema/plan';
import type { Inference } from './verdicts';

const FORMS = {
	same: (name: string) => name,
	lower: (name: string) => name.toLowerCase(),
	upper: (name: string) => name.toUpperCase()
};
type Form = keyof typeof FORMS;
const FOR_LOOKING_UP = /normal|lower|upper|canonical|search|folded|(^|_)(key|lc|ci)(_|$)/;
const FOR_SHOWING = /(name|label|title)$/;

export function slugColumn({ table, name }: Tags): Column | undefined {
	const column = columnLike(table, /(^|_)slug$|^(permalink|handle|url_name)$/, 'text');
	return column === name || column?.isComputed ? undefined : column;
}

export function parentColumn({ table }: Tags): Column | undefined {
	const named = columnLike(table, /^parent(_tag)?(_id)?$/);
	const key = table.foreignKeys.find(
		({ target, columns }) => target === table.oid && columns.length === 1
	);
	return named ?? (key && columnNamed(table, key.columns[0]!));
}

export function slugOf(name: string): string {
	const unaccented = name.normalize('NFKD').replace(/(?<=[a-z])\p{M}+/giu, '');
	const words = unaccented
		.normalize('NFC')
		.toLowerCase()
		.match(/[\p{L}\p{M}\p{N}]+/gu);
	return words?.join('-') ?? 'tag';
}

/** What the slugs have before the name, such as `t:`. */
export async function findSlugPrefix(
	{ profiler }: Inference,
	tags: Tags,
	slug: Column
): Promise<string> {
	const rows = await profiler.sampleRows(tags, [tags.name, slug]);
	const prefixes = rows.flatMap((row) => {
		const [whole, stem] = [row[slug.name] ?? '', slugOf(row[tags.name.name] ?? '')];
		return whole.endsWith(stem) ? [whole.slice(0, -stem.length)] : [];
	});
	return prefixes.length > 1 && new Set(prefixes).size === 1 ? prefixes[0]! : '';
}

/** Gives a function from a name to all the columns that hold it. A row that had the name says how it did. */
export async function findNameColumns(
	inference: Inference,
	tags: Tags
): Promise<(name: string, former?: Row) => Row> {
	const forms: [string, Form][] = [
		[tags.name.name, 'same'],
		...(await nameCopies(inference, tags))
	];
	return (name, former) =>
		Object.fromEntries(
			forms.map(([key, form]) => [
				key,
				former?.[tags.name.name] === name && key in former ? former[key]! : FORMS[form](name)
			])
		);
}

/** The columns that repeat the name in some form, and so follow a rename. */
async function nameCopies(
	{ profiler, verdicts }: Inference,
	tags: Tags
): Promise<[string, Form][]> {
	const candidates = dataColumns({ ...tags, marks: [] }).filter(
		(column) =>
			column.kind === 'text' &&
			![tags.id, tags.name, slugColumn(tags)].includes(column) &&
			[FOR_LOOKING_UP, FOR_SHOWING].some((pattern) => pattern.test(snakeCase(column.name)))
	);
	if (candidates.length === 0) return [];
	const rows = await profiler.sampleRows(tags, [tags.name, ...candidates]);
	return candidates.flatMap((column) => {
		const id = `form:${labelOf(tags.table, column)}`;
		const first =
			verdicts.recall<Form>(id) ?? (FOR_LOOKING_UP.test(snakeCase(column.name)) ? 'lower' : 'same');
		const exact = ([first, 'same', 'lower', 'upper'] as const).find((each) =>
			rows.every((row) => row[column.name] === FORMS[each](row[tags.name.name] ?? ''))
		);
		// Such as `display_name`, with the capitals as someone typed them.
		const filled = rows.filter((row) => row[column.name]);
		const isRespelling =
			filled.length > 0 &&
			filled.every((row) => slugOf(row[column.name]!) === slugOf(row[tags.name.name] ?? ''));
		const isForShowing = !FOR_LOOKING_UP.test(snakeCase(column.name));
		const form = exact ?? (isRespelling && isForShowing ? 'same' : undefined);
		return form && rows.length > 0 ? [[column.name, verdicts.recall(id, form)!]] : [];
	});
}
