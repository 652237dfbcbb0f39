import { strToU8, zipSync } from 'fflate';

/** A workbook with merged ranges, and with hyperlinks as `{cell: target}`. */
export function rangedWorkbook(rows, { merges = [], links = {} }) {
	const each = (write) => Object.entries(links).map(write).join('');
	const targets = each(([cell, target]) => `<Relationship Id="${cell}" Target="${target}"/>`);
	return workbook(
		{ Sheet: rows },
		{ 'xl/worksheets/_rels/0.xml.rels': `<Relationships>${targets}</Relationships>` },
		`<mergeCells>${merges.map((ref) => `<mergeCell ref="${ref}"/>`).join('')}</mergeCells>
		<hyperlinks>${each(([cell]) => `<hyperlink ref="${cell}" r:id="${cell}"/>`)}</hyperlinks>`
	);
}

/**
 * An XLSX file from `{sheet name: rows}`. Strings are shared, numbers are numbers, and an object
 * gives a cell's XML. Style 1 is the format `000`, and style 2 a date. `tail` follows the rows.
 */
export function workbook(sheets, extraParts = {}, tail = '') {
	const strings = [];
	const escape = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
	const cell = (value, address) => {
		if (value === null) return '';
		if (typeof value === 'number') return `<c r="${address}"><v>${value}</v></c>`;
		if (typeof value === 'object') return `<c r="${address}" ${value.xml}</c>`;
		return `<c r="${address}" t="s"><v>${strings.push(value) - 1}</v></c>`;
	};
	const row = (values, at) =>
		`<row r="${at + 1}">${values.map((value, column) => cell(value, 'ABCDEFG'[column] + (at + 1))).join('')}</row>`;
	const names = Object.keys(sheets);
	const link = (id, type, target) =>
		`<Relationship Id="${id}" Type="relationships/${type}" Target="${target}"/>`;
	const parts = {
		...Object.fromEntries(
			names.map((name, at) => [
				`xl/worksheets/${at}.xml`,
				`<worksheet><sheetData>${sheets[name].map(row).join('')}</sheetData>${tail}</worksheet>`
			])
		),
		'xl/workbook.xml': `<workbook><sheets>${names.map((name, at) => `<sheet name="${name}" r:id="s${at}"/>`).join('')}</sheets></workbook>`,
		'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, at) => link(`s${at}`, 'worksheet', `worksheets/${at}.xml`)).join('')}
			${link('a', 'sharedStrings', '/xl/strings.xml')}${link('b', 'styles', 'styles.xml')}</Relationships>`,
		'xl/strings.xml': `<sst>${strings.map((text) => `<si><t>${escape(text)}</t></si>`).join('')}</sst>`,
		'xl/styles.xml': `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="000"/></numFmts>
			<cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="14"/></cellXfs></styleSheet>`,
		...extraParts
	};
	return Buffer.from(
		zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])))
	);
}
