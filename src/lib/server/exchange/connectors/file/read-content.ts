import { DESCRIPTIONS_CUT, firstOfDescription, itemUrl, toStorable } from '$lib/contract/fields';
import type { ItemRow } from '$lib/contract/import';
import { LIMITS } from '$lib/contract/limits';
import { decodeEntities } from '../../formats/cells/entities';
import { firstPicture } from '../../formats/cells/first-picture';
import { plainText } from '../../formats/cells/plain-text';
import { isShortFormOf } from '../../formats/headers';
import { cellText, type Row } from '../../formats/table';
import { addProblem, noteOnce } from './report';
import { faultIn, type RowReader } from './row-reader';

const NO_ADDRESS = 'Pictures that are not given as web addresses were left out.';

/** Decodes an item's title, and gives it its description and picture. A download needs none of that. */
export function contentReader(reader: RowReader): (row: Row, item: ItemRow) => ItemRow {
	const { description, image, columns, entities, verbatim, format } = reader.layout;
	// That format's reader has decoded them already.
	const decodesTitles = entities && !verbatim && format !== 'wxr';
	const short = columns.findIndex(({ name }) => description && isShortFormOf(name, description));
	return (row, item) => {
		if (item.title && decodesTitles) item.title = decodeEntities(item.title).trim() || undefined;
		if (description)
			item.description =
				descriptionOf(reader, reader.text(row, 'description')) ??
				descriptionOf(reader, cellText(row.cells[short]));
		if (image) item.image_url = pictureOf(reader, row);
		return item;
	};
}

function descriptionOf(reader: RowReader, written: string): string | undefined {
	const { verbatim, format } = reader.layout;
	const text = verbatim ? written : plainText(written, { isWordPress: format === 'wxr' });
	if (text.length > LIMITS.itemDescriptionLength) noteOnce(reader.report, DESCRIPTIONS_CUT);
	return toStorable(firstOfDescription(text)) || undefined;
}

function pictureOf(reader: RowReader, row: Row): string | undefined {
	const written = reader.text(row, 'image');
	if (!written || written === '[]') return undefined;
	const address = reader.layout.verbatim ? written : firstPicture(written);
	const fault = address && faultIn(itemUrl, address);
	if (!address) noteOnce(reader.report, NO_ADDRESS);
	if (fault) addProblem(reader.report, row.line, `The picture was left out. ${fault}`);
	return fault ? undefined : address;
}
