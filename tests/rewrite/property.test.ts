import fc from 'fast-check';
import { expect, it } from 'vitest';
import { workbook } from '../import/support';
import { read, rewrite } from './support';

const PLAIN = ['a', 'b', 'c d', 'é', '😀', 'R&amp;D', "it's"];
const AWKWARD = ['p, q', 'u|v', '=1', '5" disk', '<i>', 'back\\', '[x]', 'null'];
const COLUMNS = ['id', 'title', 'tags', 'note'];

const CELLS = {
	comma: (tags) => tags.join(', '),
	pipe: (tags) => tags.join('|'),
	newline: (tags) => tags.join('\n'),
	angle: (tags) => tags.map((tag) => `<${tag}>`).join(''),
	list: (tags) => JSON.stringify(tags),
	none: (tags) => tags[0] ?? ''
};

const csvCell = (text) => (/[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
const record = (row) => Object.fromEntries(COLUMNS.map((name, at) => [name, row[at]]));

/** Each gives a row's text, and the file of such texts. */
const FORMATS = {
	csv: [(row) => row.map(csvCell).join(','), (rows) => [COLUMNS, ...rows].join('\r\n')],
	json: [(row) => JSON.stringify(record(row), null, 1), (rows) => `[\n${rows.join(',\n')}\n]`],
	jsonl: [(row) => JSON.stringify(record(row)), (rows) => `${rows.join('\n')}\n`],
	xlsx: [(row) => row, (rows) => workbook({ Sheet: [COLUMNS, ...rows] })]
};

const id = fc.constantFrom('1', '2', '3', '4');
const scenario = fc.record({
	format: fc.constantFrom(...Object.keys(FORMATS)),
	separator: fc.constantFrom(...Object.keys(CELLS)),
	hasArrays: fc.boolean(),
	encoding: fc.constantFrom('utf-8', 'utf-16le'),
	rows: fc.array(
		fc.tuple(
			id,
			fc.constantFrom('', 'One', 'Twö, "2"'),
			fc.shuffledSubarray(PLAIN, { maxLength: 3 }),
			fc.constantFrom('', '', 'two\nlines')
		),
		{ minLength: 1, maxLength: 8 }
	),
	wishes: fc.dictionary(
		id,
		fc.record({
			leaving: fc.shuffledSubarray(PLAIN),
			arriving: fc.shuffledSubarray([...PLAIN, ...AWKWARD], { maxLength: 2 }),
			replaced: fc.nat(2)
		})
	)
});

function changeFor(tags, wish) {
	const leaving = wish.leaving.filter((tag) => tags.includes(tag));
	const arriving = wish.arriving.filter((tag) => !tags.includes(tag));
	const pairs = Math.min(wish.replaced, leaving.length, arriving.length);
	return {
		replace: Object.fromEntries(leaving.slice(0, pairs).map((tag, at) => [tag, arriving[at]])),
		remove: leaving.slice(pairs),
		add: arriving.slice(pairs),
		order: [...tags.filter((tag) => !leaving.includes(tag)), ...arriving]
	};
}

const summary = ({ title, tags }) => ({ title, tags: tags.toSorted() });

it('gives edited items exactly their new tags, and leaves all else as it was', async () => {
	const property = fc.asyncProperty(scenario, async (given) => {
		const { format, separator, hasArrays, encoding, rows, wishes } = given;
		const [writeRow, writeFile] = FORMATS[format];
		const writeTags = hasArrays && format.startsWith('json') ? (tags) => tags : CELLS[separator];
		const texts = rows.map(([ref, title, tags, note]) =>
			writeRow([ref, title, writeTags(tags), note])
		);
		const body =
			format === 'xlsx' ? writeFile(texts) : Buffer.from(`\uFEFF${writeFile(texts)}`, encoding);
		const columns = { ref: 'id', title: 'title', tags: ['tags'] };
		const options = { ...columns, separator, filename: `file.${format}` };
		const { items, layout } = await read(body, options);
		const changes = Object.fromEntries(
			Object.entries(wishes)
				.filter(([ref]) => items[ref])
				.map(([ref, wish]) => [ref, changeFor(items[ref].tags, wish)])
		);

		const { bytes, refused } = await rewrite(body, changes, { layout });

		const after = (await read(bytes, options)).items;
		const isEdited = (ref) => ref in changes && !(ref in refused);
		expect(Object.keys(after)).toEqual(Object.keys(items));
		for (const [ref, item] of Object.entries(items)) {
			const tags = isEdited(ref) ? changes[ref].order : item.tags;
			expect(summary(after[ref])).toEqual(summary({ ...item, tags }));
		}
		for (const ref of Object.keys(refused)) {
			const isAwkward = changes[ref].order.some((tag) => AWKWARD.includes(tag));
			expect(isAwkward || /no empty cell/.test(refused[ref]), refused[ref]).toBe(true);
		}
		if (!Object.keys(items).some(isEdited)) expect(bytes).toEqual(body);
		let from = 0;
		for (const text of texts.filter((_, at) => format !== 'xlsx' && !isEdited(rows[at][0]))) {
			from = bytes.indexOf(text, from, encoding) + Buffer.byteLength(text, encoding);
			expect(bytes.subarray(0, from).toString(encoding).endsWith(text)).toBe(true);
		}
	});
	await fc.assert(property, { seed: 20_240_131, numRuns: 250 });
});
