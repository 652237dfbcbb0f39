import { expect } from 'vitest';
import { openTable } from '$lib/server/exchange/formats/open-table';
import { Upload } from '$lib/server/exchange/formats/upload';

export { rangedWorkbook, workbook } from './workbook';

export function upload(client, body, query = '', headers = {}) {
	return client.send(`/api/imports?${query}`, { method: 'POST', body, headers });
}

/** An import that must succeed. */
export async function importFile(client, body, query) {
	const reply = await upload(client, body, query);
	expect(reply.userMessage).toBeUndefined();
	const operation = await client.finished(reply.data);
	expect(operation).toMatchObject({ status: 'done', error: null });
	return operation;
}

export async function previewFile(client, body, query = '') {
	const reply = await upload(client, body, `dry_run=true&${query}`);
	expect(reply.userMessage).toBeUndefined();
	return reply.data;
}

/** Each item's tags by its ref, as a preview of a small file shows them. */
export async function readTags(client, body, query) {
	const { sample } = await previewFile(client, body, query);
	return Object.fromEntries(sample.map(({ ref, tags }) => [ref, tags]));
}

export function stagedBatches(client) {
	return client.app.db.selectFrom('import_batch').select('done').execute();
}

/** The rows of a file as its reader gives them, before any column is chosen. */
export function readRows(body, options = {}) {
	return Upload.holding([Buffer.from(body)], async (file) => {
		const rows = [];
		for await (const more of (await openTable(file, options)).rows()) rows.push(...more);
		return rows;
	});
}

/** Why a file's reader refuses it. */
export function refusalOf(body) {
	return readRows(body).then(
		() => 'It was read.',
		(error) => error.values?.problem ?? error.message
	);
}

/** Each child's name with its parent's. */
export async function parentsOf(client) {
	const tags = await (await client.fetch('/api/export?what=vocabulary&format=json')).json();
	return Object.fromEntries(
		tags.filter(({ parent }) => parent).map((tag) => [tag.name, tag.parent])
	);
}

/** A file with one item for each cell of tags. */
export function csv(...cells) {
	const rows = cells.map((cell, at) => `${at + 1},"${cell.replaceAll('"', '""')}"`);
	return ['id,tags', ...rows].join('\n');
}
