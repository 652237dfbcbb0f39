import { Readable } from 'node:stream';
import { escapeUTF8 } from 'entities';
import yazl from 'yazl';

const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const LINKS = `${SCHEMAS}/officeDocument/2006/relationships`;
const TYPE = 'application/vnd.openxmlformats';
const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

interface Part {
	path: string;
	modified?: Date;
	content(): AsyncIterable<Buffer> | Iterable<string>;
}

/** Packs one part after another, each as a stream. */
export async function* zipped(parts: Part[]): AsyncGenerator<Buffer> {
	const zip = new yazl.ZipFile();
	const output = zip.outputStream as Readable;
	let current: Readable | undefined;
	zip.on('error', (error) => output.destroy(error));
	for (const { path, modified, content } of parts) {
		zip.addReadStreamLazy(path, { mtime: modified, forceDosTimestamp: true }, (give) => {
			current = Readable.from(content(), { objectMode: false });
			give(
				null,
				current.on('error', (error) => output.destroy(error))
			);
		});
	}
	zip.end();
	try {
		yield* output;
	} finally {
		current?.destroy();
	}
}

/** The fewest parts that make a workbook, with one sheet of these rows. */
export function newWorkbook(sheetName: string, rows: Iterable<string>): Part[] {
	const link = (type: string, target: string): string =>
		`<Relationships xmlns="${SCHEMAS}/package/2006/relationships"><Relationship Id="rId1" Type="${LINKS}/${type}" Target="${target}"/></Relationships>`;
	const override = (path: string, type: string): string =>
		`<Override PartName="/xl/${path}" ContentType="${TYPE}-officedocument.spreadsheetml.${type}+xml"/>`;
	const parts = {
		'[Content_Types].xml': [
			`<Types xmlns="${SCHEMAS}/package/2006/content-types">`,
			`<Default Extension="rels" ContentType="${TYPE}-package.relationships+xml"/>`,
			'<Default Extension="xml" ContentType="application/xml"/>',
			override('workbook.xml', 'sheet.main'),
			override('worksheets/sheet1.xml', 'worksheet'),
			'</Types>'
		],
		'_rels/.rels': [link('officeDocument', 'xl/workbook.xml')],
		'xl/workbook.xml': [
			`<workbook xmlns="${MAIN}" xmlns:r="${LINKS}"><sheets>`,
			`<sheet name="${escapeUTF8(sheetName)}" sheetId="1" r:id="rId1"/></sheets></workbook>`
		],
		'xl/_rels/workbook.xml.rels': [link('worksheet', 'worksheets/sheet1.xml')],
		'xl/worksheets/sheet1.xml': [
			`<worksheet xmlns="${MAIN}"><sheetData>`,
			...rows,
			'</sheetData></worksheet>'
		]
	};
	return Object.entries(parts).map(([path, xml]) => ({
		path,
		content: () => [DECLARATION, ...xml]
	}));
}
