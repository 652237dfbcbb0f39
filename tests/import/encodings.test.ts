import iconv from 'iconv-lite';
import { sql } from 'kysely';
import { describe, expect, test } from 'vitest';
import { MIGRATIONS } from '$lib/server/platform/migration-files';
import { readTags as tagsIn } from '../rewrite/support';
import { openConsole, openOwnConsole } from '../support/app';
import { importFile, readTags, refusalOf, upload } from './support';

const saved = (tag, encoding) => iconv.encode(`id,tags\n1,${tag}\n`, encoding);
const QUESTION = { status: 400, errorCode: 'IMPORT_UNCLEAR', details: [{ field: 'encoding' }] };

test.each([
	['windows-1252', '€uro–thé'],
	['windows-1250', 'żółć'],
	['windows-1251', 'книга'],
	['shift_jis', '表ソ'],
	['utf-16le', 'plain'],
	['utf-16be', 'thé']
])('%s with no mark is asked about, and read once it is named', async (encoding, tag) => {
	const admin = await openConsole();
	expect(await upload(admin, saved(tag, encoding))).toMatchObject(QUESTION);
	expect(await admin.read('/api/operations')).toEqual([]);
	expect(await readTags(admin, saved(tag, encoding), `encoding=${encoding}`)).toEqual({ 1: [tag] });
});

test('one bad byte refuses a file, wherever it is, and its line is named', async () => {
	const rows = Buffer.from(`id,tags\n${`1,${'thé😀'.repeat(20)}\n`.repeat(1_000)}`);
	for (const last of ['2,caf\xe9\n', '2,caf\xc3']) {
		const file = Buffer.concat([rows, Buffer.from(last, 'latin1')]);
		expect(await refusalOf(file)).toMatch(
			/^Line 1002 is not valid UTF-8, though most of the file is/
		);
	}
	expect(await refusalOf(rows)).toBe('It was read.');
	expect(await tagsIn(saved('a\uFFFDb', 'utf-8'))).toEqual({ 1: ['a\uFFFDb'] });
});

test('UTF-8 is never read in a code page, whether that is chosen or declared', async () => {
	const admin = await openConsole();
	const damaged = Buffer.concat([saved('thé', 'utf-8'), Buffer.from('2,caf\xe9', 'latin1')]);
	for (const file of [damaged, saved('thé', 'utf-8'), '\uFEFFid,tags\n1,a'])
		expect.soft(await upload(admin, file, 'encoding=windows-1252')).toMatchObject(QUESTION);
	const bookmarks =
		'<!DOCTYPE NETSCAPE-Bookmark-file-1><meta charset=latin1><DT><A HREF="http://a" TAGS="thé">A</A>';
	expect(await refusalOf(bookmarks)).toMatch(/is in UTF-8, not windows-1252/);
	expect(await readTags(admin, bookmarks, 'encoding=utf-8')).toEqual({ 'http://a': ['thé'] });
});

test.each([
	['windows-1252', 'CAFÉ’S'],
	['windows-1250', 'SPÓŁKA'],
	['windows-1251', 'Ні'],
	['gbk', '小']
])('in %s, a line that is valid UTF-8 by chance is read', async (encoding, tag) => {
	const file = iconv.encode(`id,tags\n1,“a” “b”\n2,${tag}\n`, encoding);
	expect((await readTags(await openConsole(), file, `encoding=${encoding}`))[2]).toEqual([tag]);
});

test('a named encoding must exist, and fit the file', async () => {
	const admin = await openConsole();
	for (const encoding of ['utf-8', 'shift_jis', 'klingon', 'iso-2022-kr']) {
		const reply = await upload(admin, saved('thé', 'latin1'), `encoding=${encoding}`);
		expect.soft(reply, encoding).toMatchObject(QUESTION);
	}
});

test('bookmarks declare their encoding, and HTML in a table’s cell does not', async () => {
	const meta = '<meta http-equiv=Content-Type content="text/html; charset=windows-1251">';
	const bookmarks = `<!DOCTYPE NETSCAPE-Bookmark-file-1>\n${meta}\n<DT><A HREF="https://a.test/" TAGS="книга">A</A>`;
	expect(await tagsIn(iconv.encode(bookmarks, 'windows-1251'))).toEqual({
		'https://a.test/': ['книга']
	});
	expect(await tagsIn(`id,body,tags\n1,${meta},книга\n`)).toEqual({ 1: ['книга'] });
});

test('terminal colour codes are text, and so is a header that starts like a signature', async () => {
	const title = '\x1b[1m\x1b[31mred\x1b[0m';
	expect(await tagsIn(`id,title,tags\n1,${title},a\n`)).toEqual({ 1: ['a'] });
	for (const name of ['BMI', 'MZ', 'GIFT', 'ID3'])
		expect(await tagsIn(`${name},id,tags\nx,1,a\n`)).toEqual({ 1: ['a'] });
});

describe('a file source', () => {
	async function update(api, file, query = '') {
		const { result } = await importFile(api, file, `source=Shop&${query}`);
		const download = await api.fetch(`/api/sources/${result.source.id}/file`);
		expect(Buffer.from(await download.arrayBuffer())).toEqual(file);
		return (await api.library())[1];
	}

	test('remembers its encoding, even through a file that is all ASCII', async () => {
		const api = await openConsole();
		await update(api, saved('żółć', 'windows-1250'), 'encoding=windows-1250');
		await update(api, saved('plain', 'windows-1250'));
		expect(await update(api, saved('łódź', 'windows-1250'))).toEqual(['łódź']);
	});

	test.each([
		['UTF-8', saved('łódź', 'utf-8'), 'łódź'],
		['ASCII after a mark', Buffer.from('\uFEFFid,tags\n1,plain\n'), 'plain'],
		['UTF-16', Buffer.from('\uFEFFid,tags\n1,łódź\n', 'utf16le'), 'łódź']
	])('forgets it for a file in %s', async (_, file, tag) => {
		const api = await openConsole();
		await update(api, saved('thé', 'latin1'), 'encoding=windows-1252');
		expect(await update(api, file)).toEqual([tag]);
		expect(await upload(api, saved('thé', 'latin1'), 'source=Shop')).toMatchObject(QUESTION);
	});

	test('does not take damaged UTF-8 for the encoding that it remembers', async () => {
		const api = await openConsole();
		await update(api, saved('thé', 'latin1'), 'encoding=windows-1252');
		const damaged = Buffer.concat([saved('thé', 'utf-8'), Buffer.from('2,caf\xc3', 'latin1')]);
		expect(await upload(api, damaged, 'source=Shop')).toMatchObject(QUESTION);
	});

	test.each(['thé', 'книга', '本'])('refuses a row in UTF-8 among its own: %s', async (tag) => {
		const api = await openConsole();
		const own = saved('é è à ç ù ô', 'latin1');
		await update(api, own, 'encoding=windows-1252');
		const reply = await upload(api, Buffer.concat([own, Buffer.from(`2,${tag}\n`)]), 'source=Shop');
		expect(reply).toMatchObject(QUESTION);
		expect(reply.userMessage).toContain('Line 3 is in UTF-8');
	});

	test.each([
		['keeps an encoding that was guessed', saved('thé', 'latin1'), 'windows-1252', 200],
		['takes no mark for a guess', iconv.encode('\uFEFFid,tags\n1,a', 'utf-16le'), 'utf-16le', 400]
	])('from an earlier release %s', async (_, file, encoding, status) => {
		const api = await openOwnConsole();
		await update(api, file, `encoding=${encoding}`);
		await sql`update source set file = jsonb_set(file, '{choices}', '{}')`.execute(api.app.db);
		const migration = MIGRATIONS.find((statements) => statements.includes('with_encoding'));
		await sql.raw(migration).execute(api.app.db);
		const reply = await upload(api, saved('café', 'latin1'), 'source=Shop&dry_run=true');
		expect(reply).toMatchObject(
			status === 200 ? { data: { sample: [{ tags: ['café'] }] } } : QUESTION
		);
	});
});
