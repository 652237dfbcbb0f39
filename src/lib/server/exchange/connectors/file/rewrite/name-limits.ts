import type { ImportLayout } from '$lib/contract/import';
import { isOwnExport } from '$lib/contract/spreadsheet';
import { quoted } from '$lib/contract/wording';
import { Encoding } from '../../../formats/bytes/encoding';
import { CellStyle } from '../../../formats/cells/cell-style';
import { whyFormula, whyNotBetweenMarks } from '../../../formats/cells/edit-cell';

/** Why a file of this layout cannot hold a name, as far as that can be told without reading it. */
export function whyNotName(layout: ImportLayout, name: string): string | undefined {
	// Where the layout does not say how the file escapes, the rewrite finds out, and refuses then.
	const { format, separator, columns, escape = 'backslash' } = layout;
	const style = new CellStyle({ ...layout, escape });
	const startsCell =
		format === 'csv' && separator === 'none' && !isOwnExport(columns.map(({ name }) => name));
	return (
		whyNotEncoded(layout, name) ??
		whyNotBetweenMarks(name, style) ??
		(startsCell ? whyFormula(name) : undefined)
	);
}

/** JSON can escape any character, and a workbook is always Unicode. */
export function whyNotEncoded(
	{ format, encoding }: ImportLayout,
	name: string
): string | undefined {
	if (format !== 'csv' || new Encoding(encoding).holds(name)) return undefined;
	return `${quoted(name)} has a character that the file’s encoding, ${encoding}, cannot hold.`;
}
