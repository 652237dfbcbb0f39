import { beforeAll, expect, test } from 'vitest';
import { ensureBuilt } from '../../scripts/prepare.js';
import { launch } from '../launcher/support';
import { migratedStore } from '../support/store';

beforeAll(ensureBuilt, 300_000);

const MB = 2 ** 20;
const HEAP_MB = 96;

/** Each would outgrow the server's heap once parsed, so a reader that checked afterwards would crash. */
const endless = (start, piece, size = 24) =>
	Buffer.concat([Buffer.from(start), Buffer.alloc(size * MB, piece)]);

test('input past a limit is refused while it is read, in little memory', async () => {
	const NODE_OPTIONS = `--max-old-space-size=${HEAP_MB}`;
	const url = await launch({ ...(await migratedStore()), NODE_OPTIONS }).address;
	const headers = { 'content-type': 'application/octet-stream' };
	const preview = async (body) =>
		(await fetch(`${url}/api/imports?dry_run=true`, { method: 'POST', headers, body })).json();

	for (const [start, piece, cause, size] of [
		['id,tags\n1,', ',', /line 2 .*8 MB/],
		['id,tags\n1,"', 'a\n', /line 2 .*8 MB/],
		['[{"id": "', 'x', /line 1 .*8 MB/, HEAP_MB],
		['[{"id": [', '{},', /line 1 .*8 MB/],
		['[{"id": ', '[', /nested too deeply/]
	]) {
		expect((await preview(endless(start, piece, size))).userMessage).toMatch(cause);
	}
	for (const [start, piece, end, holder] of [
		['[\n{"id": 1, "tags": [', '{},', '{}]}]', 'The record on line 2'],
		['{"id": 1}\n{"id": 2, "tags": [', '0,', '0]}', 'The record on line 2'],
		['id,tags\n1,"[', '[],', '[]]"', 'A cell']
	]) {
		const { userMessage } = await preview(start + piece.repeat(2 * MB) + end);
		expect(userMessage).toContain(`${holder} has more than the limit of 500,000 keys and values`);
	}
	const fullest = await preview(`[{"id": 1, "tags": ["a"], "more": [${'{},'.repeat(249_000)}{}]}]`);
	expect(fullest.data.total).toBe(1);
	const keys = Array.from({ length: 249_000 }, (_, at) => `"k${at}": 1`);
	expect((await preview(`[{"id": 1, "tags": ["a"], ${keys}}]`)).data.total).toBe(1);
	const piped = await preview(`id,tags\n1,a|b\n2,${'a|'.repeat(3 * MB)}\n`);
	expect(piped.data).toMatchObject({ total: 1, report: { problems: [{ line: 3 }] } });
	const nested = '['.repeat(3 * MB) + ']'.repeat(3 * MB);
	const { data } = await preview(`{"id": 1, "tags": ["a"]}\n{"id": 2, "tags": ${nested}}\n`);
	expect(data).toMatchObject({ total: 1, report: { problems: [{ line: 2 }] } });
});
