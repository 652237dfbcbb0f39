import type { ImportOptions } from '$lib/contract/import';
import {
	isOwnExport,
	ITEM_EXPORT_COLUMNS,
	REDIRECT_EXPORT_COLUMNS,
	VOCABULARY_EXPORT_COLUMNS
} from '$lib/contract/spreadsheet';
import type { Profile } from './profile';
import { HAS_LIST } from '../../../formats/cells/split-list';

export const LITERALLY: ImportOptions = { paths: 'none', entities: false };

/**
 * The columns of Tagwright's own exports are known, and their names are exact, so their values must
 * not sway a guess. Undefined for any other file.
 */
export function ownExportOptions({ columns }: Profile): ImportOptions | undefined {
	const names = columns.map(({ name }) => name);
	if (!isOwnExport(names)) return undefined;
	const named = (name: string): string | undefined => names.find((each) => each === name);
	const isFilled = (key: string): boolean =>
		columns.some(({ name, filled }) => name === key && filled > 0);
	const areAmong = (own: readonly string[]): boolean => names.every((name) => own.includes(name));

	if (areAmong(REDIRECT_EXPORT_COLUMNS))
		return { name: 'to', aliases: 'from', separator: 'none', ...LITERALLY };
	if (isFilled('name') && named('usage_count') && !named('ref')) {
		const roles = { name: 'name', description: named('description'), aliases: named('aliases') };
		return { ...(areAmong(VOCABULARY_EXPORT_COLUMNS) && roles), ...LITERALLY };
	}
	if (!isFilled('ref')) return undefined;
	const tags = columns.find(({ name }) => name === 'tags');
	const roles = { type: named('type'), ref: 'ref', title: named('title'), url: named('url') };
	// People also write files with these headers by hand, and then not as lists.
	const areLists = tags?.holdsLists ? named('type') : tags?.share(HAS_LIST);
	const isUntagged = !tags?.filled || tags.share(/^\[\]$/) === 1;
	const content = { description: named('description'), image: named('image_url') };
	return {
		...(areAmong(ITEM_EXPORT_COLUMNS) && { ...roles, ...content, tags: tags && ['tags'] }),
		...((areLists || (isUntagged && content.image) || ITEM_EXPORT_COLUMNS.every(named)) && {
			verbatim: true
		}),
		...(areLists && LITERALLY)
	};
}
