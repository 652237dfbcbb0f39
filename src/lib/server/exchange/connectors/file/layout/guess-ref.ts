import { listed, quoted } from '$lib/contract/wording';
import { headerRank, isPlural, pointsElsewhere } from '../../../formats/headers';
import type { ColumnPicker } from './columns';
import type { Column } from './profile';

/** Letters and digits together, as in `tt0133093`, `ENG-12` or a hash. Not a date or a price. */
const CODE = /^(?!\d{4}-\d\d-)(?=.*\d)(?=.*[a-z])[\w:.-]{4,64}$/i;
/** One broken row must not change the id from one export to the next. */
const STRAY_ROWS = 0.01;

interface Roles {
	tags: Column[];
	title?: Column;
	url?: Column;
}

/** The likeliest column that tells the items apart, or else the one that fails the fewest. */
export function guessRef(picker: ColumnPicker, roles: Roles): Column | undefined {
	const { tags, title, url } = roles;
	const others = picker.profile.columns.filter((column) => !tags.includes(column));
	const named = picker.options.ref === undefined ? namedLikeIds(picker, roles) : [];
	const usual = [...named, url ?? [], title ?? []].flat();
	if (usual.length === 0) return others.length === 1 && tags.length > 0 ? others[0] : undefined;
	const unnamed = title ? others.filter((column, at) => looksLikeIds(column, at === 0)) : [];
	const candidates = [...usual, ...unnamed];

	const losses = new Map(candidates.map((column) => [column, shareLost(column, roles)]));
	const lossOf = (column: Column): number => losses.get(column) ?? 1;
	const isSound = (column: Column): boolean =>
		lossOf(column) <= (isSure(column) ? 1 / 2 : column === title ? 0 : STRAY_ROWS);
	const ref = candidates.find(isSound) ?? usual.toSorted((a, b) => lossOf(a) - lossOf(b))[0];
	if (!ref) return undefined;

	const equals = named.filter((column) => rankOf(column) === rankOf(ref) && isSound(column));
	if (equals.length > 1 && equals.every(({ hasRepeats }) => hasRepeats)) {
		const names = listed(equals.map(({ name }) => name));
		picker.ask(
			'ref',
			`${names} could each be the id. Choose the id column, as in ref=${ref.name}.`
		);
	} else if (ref !== usual[0]) {
		picker.notes.push(
			`${quoted(ref.name)} was used as the id, because ${quoted(usual[0]?.name ?? '')} does not tell the items apart.`
		);
	} else if (named.length === 0)
		picker.notes.push(
			`With no id column, rows that have the same ${quoted(ref.name)} are one item.`
		);
	else if (named.length > 1 && !isSure(ref))
		picker.notes.push(`Of several columns named like an id, ${quoted(ref.name)} was used.`);
	return ref;
}

/** The share of the items that this id would reject, or join to a different item. */
function shareLost(id: Column, { tags, title, url }: Roles): number {
	const witness = id === title ? url : title;
	// Two rows of one title are two items, unless the file has a row for each tag.
	const isRowAnItem =
		id === title && (id.distinctShare > 0.8 || tags.some(({ name }) => isPlural(name)));
	const seen = new Map<string, string | undefined>();
	const rows = (title ?? tags[0] ?? id).sampledRows.filter((row) => row < id.sampledUntil);
	let [gaps, joins] = [0, 0];
	for (const row of rows) {
		const [ref, evidence] = [id.textAt(row), witness?.textAt(row)];
		if (ref === undefined) gaps++;
		else if (!seen.has(ref)) seen.set(ref, evidence);
		else if (isRowAnItem || (evidence && evidence !== seen.get(ref))) joins++;
	}
	// A note among bookmarks has no URL, and is known by its title.
	if (id === url && title && gaps < rows.length / 2) gaps = 0;
	return (gaps + joins) / (rows.length || 1);
}

function looksLikeIds(column: Column, isFirst: boolean): boolean {
	return column.share(CODE) > 0.9 || (isFirst && column.share(/^\d+$/) === 1);
}

function rankOf({ name }: Column): number {
	return headerRank('ref', name);
}

function isSure(column: Column): boolean {
	return rankOf(column) > headerRank('ref', 'item id');
}

/** The best first. The id of a person or a parent serves only where nothing else names the item. */
function namedLikeIds(picker: ColumnPicker, { tags, title, url }: Roles): Column[] {
	const tagged = Math.max(0, ...tags.map(({ filled }) => filled));
	const usable = picker
		.candidates('ref')
		.filter((column) => !tags.includes(column) && !column.holdsLists && column.share(/; /) < 0.5)
		.filter((column) => column.filled >= (isSure(column) ? tagged / 2 : picker.profile.rows * 0.9))
		.filter(({ name, hasRepeats }) => !(pointsElsewhere(name) && hasRepeats && (title ?? url)));
	const own = usable.filter(({ name }) => !pointsElsewhere(name));
	return (own.length > 0 ? own : usable).sort(
		(a, b) => rankOf(b) - rankOf(a) || Number(a.hasRepeats) - Number(b.hasRepeats)
	);
}
