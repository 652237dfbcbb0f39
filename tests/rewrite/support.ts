import { expect } from 'vitest';
import { openTable } from '$lib/server/exchange/formats/open-table';
import { guessLayout } from '$lib/server/exchange/connectors/file/layout/guess-layout';
import { mergeRows, readItems } from '$lib/server/exchange/connectors/file/read-items';
import { emptyReport } from '$lib/server/exchange/connectors/file/report';
import { RowReader } from '$lib/server/exchange/connectors/file/row-reader';
import { Upload } from '$lib/server/exchange/formats/upload';
import { rewriteFile } from '$lib/server/exchange/connectors/file/rewrite/rewrite-file';

async function withUpload(body, use) {
	const upload = await Upload.create();
	try {
		await upload.append(Buffer.from(body));
		return await use(upload);
	} finally {
		await upload.close();
	}
}

const keyOf = ({ type, ref }) => (type ? `${type}/${ref}` : ref);

/** What the importer reads: the layout, and the items by `ref` or `type/ref`. */
export function read(body, options = {}) {
	return withUpload(body, async (upload) => {
		const table = await openTable(upload, options);
		const { layout } = await guessLayout(table, options);
		const rowsByRef = new Map();
		const reader = new RowReader(table, layout, emptyReport([]));
		for await (const rows of readItems(reader)) {
			for (const row of rows) rowsByRef.set(row.ref, [...(rowsByRef.get(row.ref) ?? []), row]);
		}
		const items = [...rowsByRef.values()].flatMap(mergeRows);
		return {
			layout: { ...layout, ...reader.findings },
			items: Object.fromEntries(items.map((item) => [keyOf(item), item]))
		};
	});
}

export async function readTags(body, options) {
	const { items } = await read(body, options);
	return Object.fromEntries(Object.entries(items).map(([key, { tags }]) => [key, tags]));
}

export function emptyMemory() {
	const values = new Map();
	return {
		get: async (keys) => new Map([...values].filter(([key, value]) => value && keys.includes(key))),
		set: async (more) => more.forEach((value, key) => values.set(key, value))
	};
}

/** `changes` is `{ref: {add, remove, replace: {from: to}}}`. `refused` gives reasons by ref. */
export async function rewrite(
	body,
	changes,
	{ onlyChanged = false, layout, memory = emptyMemory(), ...options } = {}
) {
	const edits = new Map(
		Object.entries(changes).map(([key, { add = [], remove = [], replace = {}, order = [] }]) => {
			const pairs = Object.entries(replace).map(([from, to]) => ({ from, to }));
			return [key, { add, remove, replace: pairs, order }];
		})
	);
	const used = layout ?? (await read(body, options)).layout;
	const chunks = [];
	const reasons = await withUpload(body, async (upload) => {
		const editOf = (item) => edits.get(keyOf(item));
		const { refused, output } = await rewriteFile(upload, used, editOf, { onlyChanged, memory });
		for await (const bytes of output) chunks.push(bytes);
		return refused;
	});
	const bytes = Buffer.concat(chunks);
	const refused = [...edits].flatMap(([key, edit]) =>
		reasons.has(edit) ? [[key, reasons.get(edit)]] : []
	);
	return { bytes, text: bytes.toString(), refused: Object.fromEntries(refused) };
}

/** The new text of a rewrite that must refuse nothing. */
export async function rewritten(body, changes, options) {
	const { text, refused } = await rewrite(body, changes, options);
	expect(refused).toEqual({});
	return text;
}

/** The reason for a refusal that must leave the file as it was. */
export async function refusal(body, change, options) {
	const { bytes, refused } = await rewrite(body, { 1: change }, options);
	expect(bytes.equals(Buffer.from(body))).toBe(true);
	return refused[1];
}

export const lines = (...rows) => rows.map((row) => `${row}\n`).join('');
