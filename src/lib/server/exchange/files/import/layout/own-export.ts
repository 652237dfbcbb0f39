import type { ImportOptions } from '$lib/contract/import';
import { ITEM_EXPORT_COLUMNS, VOCABULARY_EXPORT_COLUMNS } from '$lib/contract/spreadsheet';
import type { Profile } from './profile';

/** The columns of Tagwright's own exports are known, so their values must not sway a guess. */
export function ownExportOptions({ columns }: Profile): ImportOptions {
	const areExactly = (own: readonly string[], key: string): boolean =>
		columns.length === own.length &&
		columns.every(({ name, filled }) => own.includes(name) && (name !== key || filled > 0));
	if (areExactly(ITEM_EXPORT_COLUMNS, 'ref')) {
		return { type: 'type', ref: 'ref', title: 'title', url: 'url', tags: ['tags'] };
	}
	return areExactly(VOCABULARY_EXPORT_COLUMNS, 'name')
		? { name: 'name', description: 'description', aliases: 'aliases' }
		: {};
}
