import { NO_COLUMN, type Mapping } from '$lib/contract/import';
import { listed, quoted } from '$lib/contract/wording';
import type { ColumnPicker } from './columns';
import { guessDescription, guessImage } from '../../../formats/guess-content';
import { guessPaths } from './guess-paths';
import { guessRef } from './guess-ref';
import { guessSeparator } from './guess-separator';
import { headerRank, listStem, ranked, tagsRank } from '../../../formats/headers';
import { LINK_COLUMN } from '../../../formats/table';
import type { Column } from './profile';
import { splitterFor } from '../../../formats/cells/split-tags';

const WEB_ADDRESS = /^https?:\/\/\S+$/i;
const NUMBER_OR_FLAG = /^([\d\s.,:/+-]+|true|false)$/i;
const FRACTION = /^\d+\.\d*[1-9]/;
const ONE_SHORT_LINE = /^.{1,200}$/;
const LOOKS_LIKE_TAGS = /^(\[\s*['"].*\]|(<[^<>/]+>)+|[^|\n]{1,60}(\|[^|\n]{1,60})+)$/;

export function mapItems(picker: ColumnPicker): Mapping {
	const { columns } = picker.profile;
	const tags = chosenTags(picker) ?? guessTags(picker);
	const url = picker.pick('url', () => guessUrl(picker));
	const title = picker.pick('title', () => guessTitle(picker, tags, url));
	const ref = picker.pick('ref', () => undefined) ?? guessRef(picker, { tags, title, url });
	const type = picker.pick('type', () => guessType(picker, ref));
	const others = columns.filter((column) => ![title, type, ...tags].includes(column));
	const description = picker.pick('description', () =>
		guessDescription(others.filter((column) => column !== ref))
	);
	const image = picker.pick('image', () => guessImage(others));

	if (columns.length === 1 && /[,;]/.test(picker.names)) {
		const advice = 'A spreadsheet may have quoted each line. Import the file as it was exported.';
		picker.ask('delimiter', `The file has only one column, ${picker.names}. ${advice}`);
	} else if (!ref && columns.length === 1) {
		picker.ask(
			'header',
			`${picker.names} is not a known header. For a plain list of tag names, set the header to none (header=0).`
		);
	} else if (!ref) {
		picker.ask(
			'ref',
			`No column holds an id, a URL or a title. Choose the id column (ref=) from ${picker.names}.`
		);
	}
	const unused = columns.filter(
		(column) => ![ref, title, url, type, description, image].includes(column)
	);
	const hasEmptyTags = unused.some(({ name }) => tagsRank(name) > 0);
	if (tags.length === 0 && !picker.options.tags) {
		if (!hasEmptyTags && unused.some((column) => column.filled > 0 && holdsWords(column))) {
			picker.ask(
				'tags',
				`No column looks like tags. Choose one (tags=) from ${picker.names}, or ${NO_COLUMN} to import the items untagged. If each row is a tag, import a vocabulary (content=vocabulary).`
			);
		} else picker.notes.push('The file holds no tags, so only its items are imported.');
	}
	const spare = unused.filter((column) => !tags.includes(column));
	noteUnused(picker, { title, url, type }, spare);
	const { options } = picker;
	const idsRepeat = (ref?.distinctShare ?? 1) < 0.9;
	const separator = options.separator ?? guessSeparator(tags, idsRepeat, options.paths);
	const cells = tags.flatMap(({ values }) => values).map(splitterFor(separator));
	const isAssumed =
		!options.separator && separator === 'comma' && cells.every(({ length }) => length < 2);
	return {
		content: 'items',
		ref: ref?.name,
		// Our own exports give ids exactly.
		integer_ids: ref?.name !== 'ref' && !ref?.share(FRACTION),
		title: title?.name,
		url: (url ?? picker.pick('url', () => picker.find(LINK_COLUMN)))?.name,
		type: type?.name,
		description: description?.name,
		image: image?.name,
		verbatim: options.verbatim,
		tags: tags.map(({ name }) => name),
		separator,
		is_separator_assumed: (isAssumed && tags.length < 2) || undefined,
		paths: guessPaths(cells.flat(), options.paths)
	};
}

/** Names the filled columns that could have served, unless the user chose. */
function noteUnused(
	picker: ColumnPicker,
	used: Record<'title' | 'url' | 'type', Column | undefined>,
	unused: Column[]
): void {
	for (const [role, noun] of [
		['title', 'title'],
		['url', 'URL'],
		['type', 'type']
	] as const) {
		const others = picker.candidates(role).filter((column) => unused.includes(column));
		if (others.length === 0 || picker.options[role] !== undefined) continue;
		const [names, column] = [listed(others.map(({ name }) => name)), used[role]];
		picker.notes.push(
			column
				? `The ${noun} was taken from ${quoted(column.name)}, and not from ${names}.`
				: `The ${noun} was not taken from ${names}. Choose that column to use it.`
		);
	}
}

function holdsWords(column: Column): boolean {
	return column.share(NUMBER_OR_FLAG) < 1 && column.share(WEB_ADDRESS) < 0.5;
}

function chosenTags(picker: ColumnPicker): Column[] | undefined {
	return picker.options.tags
		?.flatMap((name) => (picker.find(name) ? [name] : name.split(',')))
		.flatMap((name) => picker.named('tags', name) ?? []);
}

/** The filled columns named like tags, the surest and then the fullest first. */
export function tagCandidates({ profile, options }: ColumnPicker): Column[] {
	const taken = [options.ref, options.title, options.url, options.description, options.image];
	return ranked(
		profile.columns.filter(({ name, filled }) => filled > 0 && !taken.includes(name)),
		(column) => {
			const rank = tagsRank(column.name);
			// Under a vaguer name than "tags", a column of numbers is a class or a code.
			if (rank === 0 || (headerRank('tags', 'tags') > rank && !holdsWords(column))) return 0;
			return rank + column.filled / (profile.rows + 1);
		}
	);
}

function guessTags(picker: ColumnPicker): Column[] {
	const { columns } = picker.profile;
	const named = tagCandidates(picker);
	// A ticket's subject is its title, and a book's is its tag.
	const [title] = named.length > 1 ? picker.candidates('title') : [];
	const candidates = named.filter((column) => column !== title);
	const [best] = candidates;
	if (!best) {
		const lists = columns.filter(
			(column) =>
				(column.holdsLists || column.share(LOOKS_LIKE_TAGS) >= 0.5) && !guessImage([column])
		);
		if (lists.length !== 1) return [];
		picker.notes.push(
			`No column is named like tags, so the lists in ${quoted(lists[0]?.name ?? '')} were used.`
		);
		return lists;
	}
	const spread = columns.filter(({ name }) => listStem(name) === listStem(best.name));
	const others = candidates.filter((column) => !spread.includes(column)).map(({ name }) => name);
	if (others.length > 0) {
		picker.notes.push(`Tags were taken from ${quoted(best.name)}, and not from ${listed(others)}.`);
	}
	return spread;
}

function guessUrl(picker: ColumnPicker): Column | undefined {
	const named = picker.candidates('url');
	const [first] = named;
	if (first && headerRank('url', first.name) === headerRank('url', 'url')) return first;
	return named.find((column) => column.share(WEB_ADDRESS) > 0.5);
}

function guessTitle(picker: ColumnPicker, tags: Column[], url?: Column): Column | undefined {
	const free = (column?: Column): Column | undefined =>
		column?.name === picker.options.description ? undefined : column;
	const named = picker
		.candidates('title')
		.filter((column) => !tags.includes(column) && free(column));
	// The name of a project or a series is the same on many items.
	const variety = ({ distinctShare, filled }: Column): number => distinctShare * filled;
	const most = Math.max(...named.map(variety));
	const isTitle = (column?: Column): boolean => column?.share(ONE_SHORT_LINE) === 1;
	// Bookmark services call a page's title its description, and task lists its content.
	return (
		named.find((column) => variety(column) > most / 2) ??
		(url && free(picker.find('description'))) ??
		['description', 'content'].map((name) => free(picker.find(name))).find(isTitle)
	);
}

/** A shop's "Type" is a detail that may change, and must not become part of an item's identity. */
function guessType(picker: ColumnPicker, ref?: Column): Column | undefined {
	const isOurs = ref?.name.toLowerCase() === 'ref';
	return picker
		.candidates('type')
		.find(({ name, holdsLists }) => (name === 'type' || isOurs) && !holdsLists);
}
