import { isTreeFormat, type ImportLayout, type ImportOptions } from '$lib/contract/import';
import { markOf } from '../../../formats/cells/split-tags';
import { cellText, type Table } from '../../../formats/table';
import { unclear, unreadable } from '../../../formats/read-errors';
import { ColumnPicker } from './columns';
import { mapItems } from './item-mapping';
import { LITERALLY, ownExportOptions } from './own-export';
import { profileTable } from './profile';
import { isVocabulary, mapVocabulary } from './vocabulary-mapping';

const EXAMPLE_LENGTH = 60;

export interface LayoutGuess {
	layout: ImportLayout;
	notes: string[];
	/** The file gives its names exactly, so none is questioned. */
	isLiteral: boolean;
}

/** Works out what the options leave open, and refuses where only the user can know. */
export async function guessLayout(table: Table, options: ImportOptions): Promise<LayoutGuess> {
	const profile = await profileTable(table);
	if (profile.rows === 0) throw unreadable('The file has no rows to import.');
	const isTree = isTreeFormat(table.source.format);
	const known = isTree
		? { content: 'vocabulary' as const, ...LITERALLY }
		: (table.implied ?? ownExportOptions(profile));
	const given = Object.entries(options).filter(([, value]) => value !== undefined);
	const picker = new ColumnPicker(profile, { ...known, ...Object.fromEntries(given) });
	const isReadable = profile.columns.some(({ filled }) => filled > 0);
	const isPlainList = options.header === 0 && profile.columns.length === 1;
	const layout = {
		...table.source,
		...(isPlainList || isVocabulary(picker) ? mapVocabulary(picker) : mapItems(picker)),
		entities: picker.options.entities ?? true,
		columns: profile.columns.map(({ name, values }) => ({
			name,
			example: cellText(values[0]).slice(0, EXAMPLE_LENGTH)
		}))
	};
	const { question } = picker;
	// Where every row is broken, their faults say more than a question about columns would.
	if (question && isReadable) throw unclear(question.option, question.problem, layout);
	if (markOf(layout.separator) === ' ' && !options.separator) {
		picker.notes.push('Tags were split at spaces. Change the separator if they are phrases.');
	}
	const isLiteral = known?.paths === 'none';
	return { layout, notes: [...table.notes, ...picker.notes], isLiteral };
}
