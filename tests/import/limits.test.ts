import { expect, test } from 'vitest';
import { refusalOf, workbook } from './support';

const MB = 2 ** 20;
const huge = (piece = 'x') => piece.repeat((9 * MB) / piece.length);
const sheet = (...rows) => workbook({ Sheet: [['id', 'tags'], ...rows] });
const wxr = (item) => `<rss><channel><wp:wxr_version/><item>${item}</item></channel></rss>`;

test.each(
	Object.entries({
		CSV: () => `id,tags\n1,${huge()}\n2,a\n`,
		'CSV, in quotes and over many lines': () =>
			`id,tags\n1,"${huge(`${'x'.repeat(1023)}\n`)}"\n2,a\n`,
		JSON: () => `[{"id": 1, "tags": "${huge()}"}]`,
		'JSON Lines': () => `{"id": 1}\n{"id": 2, "tags": "${huge()}"}\n`,
		'XLSX, as a shared string': () => sheet([1, huge()]),
		'XLSX, as runs of text': () =>
			sheet([1, { xml: `t="inlineStr"><is>${huge(`<t>${'x'.repeat(1017)}</t>`)}</is>` }, 2]),
		'XLSX, as one string in many cells': () =>
			sheet(['x'.repeat(3 * MB), ...Array(2).fill({ xml: 't="s"><v>2</v>' })]),
		WXR: () => wxr(`<title><![CDATA[${huge()}]]></title>`),
		bookmarks: () => `<!DOCTYPE NETSCAPE-Bookmark-file-1><DT><A HREF="${huge()}">`,
		RIS: () => `TY  - JOUR\n${huge(`KW  - ${'x'.repeat(1017)}\n`)}ER  -\n`
	})
)('a row of more than 8 MB is refused in %s', async (_, file) => {
	expect(await refusalOf(file())).toMatch(/limit of 8 MB/);
});

test('a quote that stays open past the limit refuses the file, by its line', async () => {
	const file = `id,tags\n1,"a\n${huge(`2,${'x'.repeat(1021)}\n`)}3,"b"\n`;
	expect(await refusalOf(file)).toMatch(/line 2 .*never closed/);
});

test('a workbook cannot pass the size limit by repeating one string', async () => {
	const rows = Array(60).fill([1, { xml: 't="s"><v>2</v>' }]);
	expect(await refusalOf(sheet([1, 'x'.repeat(4 * MB)], ...rows))).toMatch(/UNPACKS_TOO_LARGE/);
});

test('endless columns and endless nesting are refused', async () => {
	expect(await refusalOf(`id,tags${',x'.repeat(MB)}\n1,a\n`)).toMatch(/16,384 columns/);
	expect(await refusalOf(wxr('<a>'.repeat(1_000)))).toMatch(/nested too deeply/);
	expect(await refusalOf(sheet([1, { xml: `>${'<a>'.repeat(1_000)}` }]))).toMatch(/damaged/);
});
