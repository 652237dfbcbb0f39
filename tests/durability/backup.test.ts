import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { beforeAll, expect, test } from 'vitest';
import { ensureBuilt } from '../../scripts/prepare.js';
import { temporaryFolder } from '../launcher/support';
import { openConsole } from '../support/app';
import { expectSoundStore, visibleState } from '../support/invariants';
import { blockedBy, connectTo, newSchema, startConsole, tagwright } from './support';

beforeAll(ensureBuilt, 300_000);

const SUCCESS = { code: 0, errors: '' };

test('a backup of a busy embedded store restores, with its history, into an external one', async () => {
	const folder = temporaryFolder();
	const embedded = { DATA_DIR: join(folder, 'data') };
	const file = join(folder, 'tags.backup');
	const { api } = await startConsole(embedded);
	const awkward = ['\\.', 'tab\tand\nline', '北京 🍎'];
	await api.seed({ [awkward[0]]: ['auto', '\\.'], [awkward[1]]: ['car'], [awkward[2]]: ['auto'] });
	const [auto, car] = [await api.tag('auto'), await api.tag('car')];
	await api.post('/api/views', { name: 'Cars', filter: { tag: ['auto'] } });
	const merge = await api.operate({ kind: 'merge_tags', source_ids: [auto.id], target_id: car.id });

	let result;
	void tagwright(embedded, 'backup', file).then((ended) => (result = ended));
	for (let n = 0; !result; n++) await api.seed({ [`busy ${n}`]: ['busy', `new ${n}`] });
	expect(result).toEqual(SUCCESS);
	expect(statSync(file).mode & 0o777).toBe(0o600);

	const external = newSchema();
	expect(await tagwright(external, 'restore', file)).toEqual(SUCCESS);
	const restored = await openConsole(external);
	await expectSoundStore(restored);
	await restored.undo(merge);
	expect(await restored.read('/api/views')).toMatchObject([
		{ name: 'Cars', filter: { tag: ['auto'] } }
	]);
	await restored.save('after', ['later']);
	expect(await restored.library()).toMatchObject({
		[awkward[0]]: ['\\.', 'auto'],
		[awkward[1]]: ['car'],
		[awkward[2]]: ['auto'],
		after: ['later']
	});
});

/** Starts a backup, and holds it between the tags and their links until the client commits. */
async function heldBackup(file) {
	const source = newSchema();
	await (await openConsole(source)).save('i1', ['a']);
	const client = await connectTo(source);
	await client.query('begin; lock table item');
	const ended = tagwright(source, 'backup', file);
	return { client, ended, pid: await blockedBy(client) };
}

test('a change that commits half-way through a backup is left out of it whole', async () => {
	const file = join(temporaryFolder(), 'file');
	const { client, ended } = await heldBackup(file);
	await client.query('delete from item__tag; update tag set usage_count = 0; commit');
	expect(await ended).toEqual(SUCCESS);

	const target = newSchema();
	expect(await tagwright(target, 'restore', file)).toEqual(SUCCESS);
	const restored = await openConsole(target);
	expect([await restored.library(), await restored.counts()]).toEqual([{ i1: ['a'] }, { a: 1 }]);
});

test('a backup that loses its database says so, and leaves no file', async () => {
	const folder = temporaryFolder();
	const { client, ended, pid } = await heldBackup(join(folder, 'file'));
	await client.query('select pg_terminate_backend($1)', [pid]);
	expect(await ended).toEqual({ code: 1, errors: expect.stringMatching(/^The connection.*\n$/) });
	expect(readdirSync(folder)).toEqual([]);
});

test('a backup restores into a new data folder, which can be backed up while stopped', async () => {
	const folder = temporaryFolder();
	const [source, target, embedded] = [newSchema(), newSchema(), { DATA_DIR: join(folder, 'data') }];
	const api = await openConsole(source);
	await api.seed({ i1: ['a', '$featured'], i2: ['b'] });
	const started = await openConsole(target);
	await started.read('/api/tags/suggest');

	for (const [from, to] of [
		[source, embedded],
		[embedded, target]
	]) {
		expect(await tagwright(from, 'backup', join(folder, 'file'))).toEqual(SUCCESS);
		expect(await tagwright(to, 'restore', join(folder, 'file'))).toEqual(SUCCESS);
	}
	expect(await visibleState(started)).toEqual(await visibleState(api));
	expect(await started.read('/api/tags/suggest')).toEqual(await api.read('/api/tags/suggest'));
});

test('a store in use, a damaged file and a newer one are refused, and nothing changes', async () => {
	const file = join(temporaryFolder(), 'file');
	const [source, target] = [newSchema(), newSchema()];
	const api = await openConsole(source);
	await api.save('i1', ['a']);
	await tagwright(source, 'backup', file);
	const refusal = (words) => ({
		code: 1,
		errors: expect.stringMatching(new RegExp(`^[^\n]*${words}[^\n]*\n$`))
	});
	expect(await tagwright(source, 'restore', file)).toEqual(refusal('not empty'));

	const whole = readFileSync(file);
	const text = gunzipSync(whole).toString();
	for (const [content, words] of [
		[whole.subarray(0, -4), 'not a whole'],
		[gzipSync(text.slice(0, -40)), 'not a whole'],
		['id,tags', 'not a whole'],
		[gzipSync(text.replace(/"schema_version":\d+/, '"schema_version":999')), 'newer Tagwright']
	]) {
		writeFileSync(file, content);
		expect(await tagwright(target, 'restore', file)).toEqual(refusal(words));
	}
	expect(await tagwright(target, 'restore', `${file}.missing`)).toEqual(refusal('cannot be read'));
	expect(await tagwright(target, 'backup', file)).toEqual(refusal('holds no Tagwright store'));
	const withoutCertificate = new URL(source.DATABASE_URL);
	withoutCertificate.searchParams.set('sslrootcert', `${file}.pem`);
	expect(await tagwright({ DATABASE_URL: withoutCertificate.href }, 'backup', file)).toEqual(
		refusal('check the paths .* sslrootcert')
	);
	expect(await api.library()).toEqual({ i1: ['a'] });
});
