import { DESCRIPTIONS_CUT, firstOfDescription, itemUrl, toStorable } from '$lib/contract/fields';
import type { ItemRow } from '$lib/contract/import';
import { LIMITS } from '$lib/contract/limits';
import { firstPicture } from '../../formats/cells/first-picture';
import { plainText } from '../../formats/cells/plain-text';
import type { Row } from '../../formats/table';
import { addProblem, noteOnce } from './report';
import { faultIn, type RowReader } from './row-reader';

const NO_ADDRESS = 'Pictures that are not given as web addresses were left out.';

/** Gives an item its description and picture. A download needs neither, and so does not call this. */
export function addContent(reader: RowReader, row: Row, item: ItemRow): ItemRow {
	if (reader.layout.description) item.description = descriptionOf(reader, row);
	if (reader.layout.image) item.image_url = pictureOf(reader, row);
	return item;
}

function descriptionOf(reader: RowReader, row: Row): string | undefined {
	const { verbatim, format } = reader.layout;
	const written = reader.text(row, 'description');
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
