import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isSystemName, nameProblem } from '$lib/contract/names';
import { openConsole } from '../support/app';
import { importWhole } from './support';

const PIECES = [
	...['=', '+', '-', '@', "'", "''", '"', ',', ';', '|', '[', ']', '<', '>', '{', '\\', '#', ' '],
	...['=1+1', '007', '1.0', '1e3', 'null', 'true', 'N/A', '[]', '["a"]', '&amp;', '%20', '$5'],
	...['a', 'B', 'é', 'e\u0301', '日本', '🙂', '\u00a0', '\ufeff', 'Ã©', 'tags', 'http://x.test/']
];
const BREAKS = ['\n', '\r', '\r\n', '\t', '\u2028', '\u001a'];
const MARKUP = ['<p>a</p>', '<br>', '[gallery ids="1"]', '<script>x</script>', '>\\n'];

const textOf = (pieces) =>
	fc.string({ unit: fc.constantFrom(...pieces), minLength: 1, maxLength: 4 });
const text = textOf([...PIECES, ...BREAKS]);
const filled = text.filter((value) => value.trim() !== '');
const name = textOf(PIECES).filter((value) => !nameProblem(value) && !isSystemName(value));
const SYSTEM_TAGS = ['$archived', '$locked', '$featured', '$own, "odd"'];

const library = fc.uniqueArray(
	fc.record({
		type: fc.oneof(fc.constant('item'), filled),
		ref: filled,
		title: text,
		url: fc.option(text),
		description: fc.option(textOf([...PIECES, ...BREAKS, ...MARKUP])),
		image_url: fc.option(text),
		tags: fc
			.tuple(fc.array(name, { maxLength: 4 }), fc.subarray(SYSTEM_TAGS))
			.map((lists) => lists.flat())
	}),
	{ minLength: 1, maxLength: 6, selector: ({ type, ref }) => `${type.trim()} ${ref.trim()}` }
);

const UNTAGGED_WITH_LIST_LIKE_TITLE = [{ ref: '1', title: 'Home|Shop', tags: [] }];
const WITH_MARKUP = [
	{
		ref: '1',
		title: 'A',
		description: MARKUP.join('\r\n'),
		image_url: 'http://x.test/a, http://x.test/b',
		tags: []
	}
];

const vocabulary = fc.array(fc.record({ text: name, description: text, alias: fc.option(name) }), {
	maxLength: 5
});

async function itemsOf(client) {
	const items = await client.read('/api/items?size=1000&include_archived=true');
	return items
		.map(({ type, ref, title, url, description, image_url, tags }) =>
			JSON.stringify([
				type,
				ref,
				title,
				url,
				description,
				image_url,
				tags.map(({ text }) => text).sort()
			])
		)
		.sort();
}

async function tagsOf(client) {
	const tags = await client.read('/api/tags?size=1000');
	return tags
		.map(({ text, description, aliases }) => JSON.stringify([text, description, aliases]))
		.sort();
}

describe.each(['csv', 'json'])('as %s', (format) => {
	/** Fills one new tenant, and expects `read` to find the same in another that imports its file. */
	async function expectRoundTrip(what, content, fill, read, examples = []) {
		const client = await openConsole();
		const property = fc.asyncProperty(content, async (value) => {
			const [from, to] = [0, 1].map(() => client.as({ tenantId: crypto.randomUUID() }));
			await fill(from, value);
			const exported = await from.fetch(`/api/export?what=${what}&format=${format}`);
			const file = await exported.arrayBuffer();
			await importWhole(to, `export.${format}`, file);
			expect(await read(to)).toEqual(await read(from));
			const again = await importWhole(from, `export.${format}`, file);
			expect(again).toMatchObject({ items_changed: 0, tags_created: 0, tags_changed: 0 });
		});
		await fc.assert(property, { seed: 3, numRuns: 12, endOnFailure: true, examples });
	}

	test('exported items import as the same items and tags, whatever they hold', () =>
		expectRoundTrip(
			'items',
			library,
			async (client, items) => {
				await client.operate({ kind: 'create_tag', text: SYSTEM_TAGS.at(-1) });
				for (const item of items) {
					await client.operate({ kind: 'save_item', ...item, create_missing: true });
				}
			},
			itemsOf,
			[[UNTAGGED_WITH_LIST_LIKE_TITLE], [WITH_MARKUP]]
		));

	test('an exported vocabulary imports as the same names, descriptions and aliases', () =>
		expectRoundTrip(
			'vocabulary',
			vocabulary,
			async (client, tags) => {
				// A name that comes up twice is refused, which leaves a valid vocabulary all the same.
				for (const { alias, ...tag } of tags) {
					const tag_id = (await client.attempt({ kind: 'create_tag', ...tag })).data?.result.tag_id;
					if (tag_id && alias) await client.attempt({ kind: 'add_alias', tag_id, text: alias });
				}
			},
			tagsOf
		));
});
