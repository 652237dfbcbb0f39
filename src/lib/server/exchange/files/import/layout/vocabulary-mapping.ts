import type { Mapping } from '$lib/contract/import';
import type { ColumnPicker } from './columns';
import { guessSeparator } from './guess-separator';
import { headerRank, headerWords, isPlural, pointsElsewhere } from '../formats/headers';
import { tagCandidates } from './item-mapping';
import type { Column } from './profile';

/** A vocabulary names tags, and nothing that they are on. */
export function isVocabulary(picker: ColumnPicker): boolean {
	const { content, ref, title, url, tags, name, aliases } = picker.options;
	if (content) return content === 'vocabulary';
	if (ref ?? title ?? url ?? tags) return false;
	if (name ?? aliases) return true;

	const { columns } = picker.profile;
	const [names] = picker.candidates('name');
	if (!names || names.holdsLists) return false;
	const has = (role: Parameters<typeof headerRank>[0]): boolean =>
		columns.some((column) => column !== names && headerRank(role, column.name) > 0);
	const tagColumns = tagCandidates(picker);
	const describesTags = has('aliases') || (has('count') && !names.hasRepeats);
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
	if (!name) {
		picker.ask(
			'name',
			`Choose the column that holds the tags’ names (name=) from ${picker.names}.`
		);
	}
	const guessed = aliases ? guessSeparator([aliases], name?.hasRepeats ?? false) : 'none';
	return {
		content: 'vocabulary',
		name: name?.name,
		description: description?.name,
		aliases: aliases?.name,
		tags: [],
		separator: picker.options.separator ?? guessed
	};
}
