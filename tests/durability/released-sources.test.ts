import { fileURLToPath } from 'node:url';
import { beforeAll, expect, test } from 'vitest';
import { ensureBuilt } from '../../scripts/prepare.js';
import { openApplicationDatabase } from '../sources/postgres/support';
import { Blog, LAYOUTS, SECRET_KEY } from '../sources/support';
import { openConsole } from '../support/app';
import { newSchema, tagwright } from './support';

beforeAll(ensureBuilt, 300_000);

/**
 * Made at schema 14. The blog had 1{js, todo, web}, 2{javascript, js, old} and 3{news, web}. A merge of
 * js, the retirement of old and the tag “sent” were pushed. The blog renamed news and dropped web from 3,
 * which was pulled, and put web on 2, whose pull was undone. A rename of todo and an edit of 1 are
 * waiting. So is a rename in a file, which has been downloaded.
 */
const BACKUP = fileURLToPath(new URL('schema-14-sources.backup', import.meta.url));
const BLOG_THEN = `
	insert into post select n, 'Post ' || n from generate_series(1, 3) as n;
	insert into tag (name, slug) select name, name from unnest('{js,todo,web,javascript,old,press,sent}'::text[]) as name;
	insert into post_tag values (1, 2), (1, 3), (1, 4), (2, 3), (2, 4), (3, 6), (3, 7)`;

test('sources from schema 14 keep what is waiting, and take back what was pushed', async () => {
	const store = newSchema();
	expect(await tagwright(store, 'restore', BACKUP)).toEqual({ code: 0, errors: '' });
	const api = await openConsole({ ...store, SECRET_KEY });
	const layout = LAYOUTS['a tag table'];
	const database = await openApplicationDatabase(`${layout.tables}; ${BLOG_THEN}`);
	const [{ id }, shop] = await api.read('/api/sources');
	const blog = Object.assign(new Blog(api, database, database, layout), { id });
	await api.send(`/api/sources/${id}`, {
		method: 'PATCH',
		body: JSON.stringify({ url: database.url })
	});
	expect(await blog.waiting()).toMatchObject([
		{ item: { ref: '1' }, added: ['unsent'], removed: ['web'], renamed: [{ to: 'later' }] }
	]);
	await blog.push();
	expect(await blog.posts()).toEqual({
		1: ['javascript', 'later', 'unsent'],
		2: ['javascript', 'web'],
		3: ['press', 'sent']
	});

	const file = await (await api.fetch(`/api/sources/${shop.id}/file`)).text();
	expect([shop.items_waiting, file]).toEqual([2, 'id,tags\ns1,"offer,mug"\ns2,offer\n']);
	await api.finished(
		(await api.send('/api/imports?source=Shop', { method: 'POST', body: file })).data
	);

	const history = await api.read('/api/operations?size=100');
	const undoable = history.filter(({ undo_role, kind }) => undo_role && kind !== 'undo');
	await api.operate({ kind: 'undo_many', operation_ids: undoable.map(({ id }) => id) });
	await blog.push();
	expect(await blog.posts()).toEqual({
		1: ['js', 'todo', 'web'],
		2: ['javascript', 'js', 'old', 'web'],
		3: ['press']
	});
});
