import type { Mapping } from '$lib/contract/import';
import { REPLACES_COLUMN } from '$lib/contract/skos';
import { listed } from '$lib/contract/wording';
import type { ColumnPicker } from './columns';
import { guessPaths } from './guess-paths';
import { guessSeparator } from './guess-separator';
import {
	headerRank,
	headerWords,
	isPlural,
	pointsElsewhere,
	tagsRank
} from '../../../formats/headers';
import { tagCandidates } from './item-mapping';
import type { Column } from './profile';

const TAGS_OWN_ID = /^(tag|term|keyword|label|topic|category) (id|slug|key)$/;

/** A vocabulary names tags, and nothing that they are on. */
export function isVocabulary(picker: ColumnPicker): boolean {
	const { content, ref, title, url, image, tags, name, aliases, parent } = picker.options;
	if (content) return content === 'vocabulary';
	if (ref ?? title ?? url ?? image ?? tags) return false;
	if (name ?? aliases ?? parent) return true;

	const { columns } = picker.profile;
	const [names] = picker.candidates('name');
	if (!names || names.holdsLists) return false;
	const has = (role: Parameters<typeof headerRank>[0]): boolean =>
		columns.some((column) => column !== names && headerRank(role, column.name) > 0);
	const tagColumns = tagCandidates(picker);
	const ids = picker.candidates('ref').filter(({ name }) => headerRank('parent', name) === 0);
	const areOwnIds =
		ids.length > 0 &&
		ids.every(({ name, hasRepeats }) => TAGS_OWN_ID.test(headerWords(name)) && !hasRepeats);
	// Items have parents too: pages, tasks, comments.
	const showsItems =
		has('url') ||
		columns.some(({ name }) => name !== names.name && tagsRank(name) > 0 && isPlural(name)) ||
		(ids.length > 0 && tagColumns.includes(names) && isPlural(names.name));
	const isTagsOwn = !showsItems && tagColumns.every((column) => column === names);
	const describesTags =
		has('aliases') ||
		(has('count') && !names.hasRepeats) ||
		(isTagsOwn && (has('parent') || areOwnIds));
	const hasOtherTags = tagColumns.some(({ name }) => name !== names.name && isPlural(name));
	if (hasOtherTags || has('title') || namesItems(columns[0])) return false;
	if (describesTags) return true;
	if (has('ref') || has('url') || tagColumns.some((column) => column !== names)) return false;
	// A file of items leads with the item, and uses a tag more than once.
	const leadsWithNames = names === columns[0] && !names.hasRepeats && !isPlural(names.name);
	return (
		columns.length === 1 ||
		leadsWithNames ||
		has('description') ||
		has('count') ||
		tagColumns.length === 0
	);
}

/** A plain `id` that never repeats may be the tag's own; `bookId` is not. */
function namesItems(first: Column | undefined): boolean {
	if (!first || headerRank('ref', first.name) === 0 || pointsElsewhere(first.name)) return false;
	return (
		first.hasRepeats ||
		!/^((term|keyword|label|topic) )?id$|^(slug|key)$/.test(headerWords(first.name))
	);
}

export function mapVocabulary(picker: ColumnPicker): Mapping {
	const { columns } = picker.profile;
	const name = picker.pick(
		'name',
		() => picker.candidates('name')[0] ?? (columns.length === 1 ? columns[0] : undefined)
	);
	const description = picker.pick('description', () => picker.candidates('description')[0]);
	const aliases = picker.pick('aliases', () => picker.candidates('aliases')[0]);
	const parent = picker.pick('parent', () =>
		// Ids that no column of the file explains would become tags named 7 and 12.
		picker
			.candidates('parent')
			.find((each) => name && (idsThatParentsUse(picker, each, name) || !holdsIds(each, name)))
	);
	const [colour, group, uri] = (['colour', 'group', 'uri'] as const).map((role) =>
		picker.pick(role, () => picker.candidates(role)[0])
	);
	const replaces = columns.find((column) => column.name === REPLACES_COLUMN);
	if (!name) {
		picker.ask(
			'name',
			`Choose the column that holds the tags’ names (name=) from ${picker.names}.`
		);
	}
	const guessed = aliases ? guessSeparator([aliases], name?.hasRepeats ?? false) : 'none';
	const ids = parent && name && idsThatParentsUse(picker, parent, name);
	const unused = columns.filter(
		(column) =>
			column.filled > 0 &&
			![name, description, aliases, parent, colour, group, uri, replaces, ids].includes(column) &&
			column.name !== 'id' &&
			headerRank('count', column.name) === 0
	);
	if (unused.length > 0)
		picker.notes.push(
			`Nothing was imported from ${listed(
				unused.map((each) => each.name),
				8
			)}.`
		);
	return {
		content: 'vocabulary',
		parent: parent?.name,
		parent_refers_to: ids?.name,
		colour: colour?.name,
		group: group?.name,
		uri: uri?.name,
		replaces: replaces?.name,
		paths: guessPaths([name?.texts ?? [], parent?.texts ?? []].flat(), picker.options.paths),
		name: name?.name,
		description: description?.name,
		aliases: aliases?.name,
		tags: [],
		separator: picker.options.separator ?? guessed
	};
}

/** The column of ids or slugs that the parents' values come from, if they are not names. */
function idsThatParentsUse(picker: ColumnPicker, parent: Column, name: Column): Column | undefined {
	const found = (column: Column): number => countAmong(parent, column);
	const ids = picker.candidates('ref').filter((column) => column !== parent && column !== name);
	const [best] = ids.sort((first, second) => found(second) - found(first));
	return best && (found(best) > found(name) || holdsIds(parent, name)) ? best : undefined;
}

function holdsIds(parent: Column, name: Column): boolean {
	const looksSo = / id$/.test(headerWords(parent.name)) || parent.share(/^(-?\d+|null)$/i) === 1;
	return looksSo && countAmong(parent, name) === 0;
}

function countAmong(parent: Column, column: Column): number {
	const values = new Set(column.texts);
	return parent.texts.filter((text) => values.has(text)).length;
}
