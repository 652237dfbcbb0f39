import { fileURLToPath } from 'node:url';
import { beforeAll, expect, test } from 'vitest';
import { ensureBuilt } from '../../scripts/prepare.js';
import { openConsole } from '../support/app';
import { expectSoundStore } from '../support/invariants';
import { skippedBy } from '../undo/support';
import { newSchema, tagwright } from './support';

beforeAll(ensureBuilt, 300_000);

/** Made through the API at schema 10, which logged no intent. Each operation's reason names it. */
const UNDOS = 'schema-10-undos.backup';
/** That store at schema 14, with its first import undone, and with splits of used and unused tags. */
const SPLITS = 'schema-14-splits.backup';
/** At schema 14, a bulk merge and a tidy each joined two tags that were marked as not the same. */
const MARKS = 'schema-14-marks.backup';

async function upgraded(name = UNDOS) {
	const backup = fileURLToPath(new URL(name, import.meta.url));
	const store = newSchema();
	expect(await tagwright(store, 'restore', backup)).toEqual({ code: 0, errors: '' });
	const api = await openConsole(store);
	const history = await api.read('/api/operations?size=100');
	const undo = (reason) => api.undo(history.find((operation) => operation.reason === reason));
	return { api, history, undo };
}

test('history from before intent was logged undoes and redoes without losing a link', async () => {
	const { api, undo } = await upgraded();

	// The second file may have named item 1. The last one named only an item of its own.
	const firstImport = await undo('first import');
	expect(await api.library()).toMatchObject({ 1: ['x', 'y'], 2: ['x', 'z'] });
	expect(await api.read(`/api/operations/${firstImport.id}/items?skipped=true`)).toMatchObject([
		{ item: { ref: '1' }, skip_reason: 'wanted_since' },
		{ item: { ref: '2' }, skip_reason: 'wanted_since' }
	]);

	await api.save('m1', ['js']);
	await undo('undone merge');
	await undo('replace');
	await undo('first save');
	await undo('redone merge');
	await undo('undone deletion');
	await undo('later tag');
	await undo('second import');
	// Both items had a tag that those undos left behind.
	await undo('merge stray');
	await api.undo(await api.operate({ kind: 'delete_items', filter: { ref: 'l1' } }));
	expect(await api.library()).toEqual({
		m1: ['javascript'],
		m2: ['javascript'],
		r1: ['old'],
		r2: [],
		s1: ['p', 'r'],
		d1: ['auto'],
		d2: ['car'],
		l1: ['g', 'held'],
		n1: ['g', 'stray'],
		9: ['w']
	});
	await expectSoundStore(api);
});

test('a redo of an old import does not give what it only may have found', async () => {
	const { api, undo } = await upgraded();
	const undone = await undo('second import');
	await api.operate({ kind: 'delete_items', filter: { ref: '1' } });
	await api.operate({ kind: 'tag_items', filter: { ref: '2' }, remove: ['x'] });
	await api.undo(undone);
	const library = await api.library();
	expect([library[1], library[2]]).toEqual([undefined, ['z']]);
});

test('splits from before their parts were logged lead to them, and old skips keep a reason', async () => {
	const { api, history } = await upgraded(SPLITS);
	const { data } = await api.post('/api/tags/lookup', { names: ['pycon2010', 'unused', 'undone'] });
	expect(data.map(({ parts }) => parts?.map(({ text }) => text))).toEqual([
		['python conference', '2010'],
		['fresh', 'python conference', 'html5', 'Éire'],
		undefined
	]);
	const { id } = history.find(({ reason }) => reason === 'doubtful undo');
	expect(await skippedBy(api, { id })).toEqual({ 1: 'wanted_since', 2: 'wanted_since' });
});

test('old merges that joined marked tags are redone as they were, and the marks hold', async () => {
	const { api, undo } = await upgraded(MARKS);
	const undos = [await undo('bulk merge'), await undo('tidy')];
	const [target_id, ...source_ids] = await api.ids(['a', 'b']);
	const again = await api.preview({ kind: 'merge_groups', groups: [{ target_id, source_ids }] });
	expect(again).toMatchObject({ tags_changed: 0, tags_skipped: 1 });
	for (const undone of undos) await api.undo(undone);
	expect(await api.library()).toEqual({ 1: ['a'], 2: ['a'], 3: ['c'], 4: ['c'] });
});

test.each([UNDOS, SPLITS])(
	'undoing all of %s, oldest first, leaves nothing behind',
	async (name) => {
		const { api, history } = await upgraded(name);
		const standing = history
			.filter(({ kind, is_undone }) => kind !== 'undo' && !is_undone)
			.reverse();
		while (standing.length > 0) {
			const operation = standing.shift();
			const reply = await api.attempt({ kind: 'undo_many', operation_ids: [operation.id] });
			if (reply.errorCode === 'UNDO_BLOCKED' && standing.length > 0) standing.push(operation);
			else expect(reply.status).toBe(200);
		}
		expect(await api.library()).toEqual({});
		expect(await api.read('/api/tags?status=all&system=false')).toEqual([]);
	}
);
