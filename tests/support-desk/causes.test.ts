import { expect, test } from 'vitest';
import { EDITOR, openConsole } from '../support/app';
import { lookUp, reportFromBrowser } from './setup';

const failureOf = async (api, { correlationId }) => (await lookUp(api, correlationId)).data.failure;

test('a save of a deleted item leads support to the item and its deletion, even once that is undone', async () => {
	const api = await openConsole();
	await api.seed({ Minutes: ['a'], Agenda: ['a'] });
	const [item] = await api.read('/api/items?query=Minutes');
	const deletion = await api.operate({ kind: 'delete_items', filter: { tag: ['a'] } });
	const editor = api.as(EDITOR);
	const reread = await editor.send(`/api/items/${item.id}`);
	const retag = await editor.attempt({ kind: 'tag_items', item_ids: [item.id], add: ['a'] });
	const save = await editor.attempt({
		kind: 'save_item',
		ref: 'Minutes',
		title: 'M',
		occ_lock: item.occ_lock
	});
	expect([reread.status, retag.status, save.status]).toEqual([404, 404, 409]);
	expect(JSON.stringify(reread)).not.toContain('Minutes');
	await api.undo(deletion);

	for (const refusal of [reread, retag, save]) {
		expect((await failureOf(api, refusal)).caused_by).toMatchObject({
			type: 'item',
			id: item.id,
			name: 'Minutes',
			operation: { id: deletion.id, summary: deletion.summary }
		});
	}
	expect((await failureOf(api, reread)).next_step).toContain('the item “Minutes”');
});

test('a refusal about a tag leads to the change that retired or removed it', async () => {
	const api = await openConsole();
	const creation = await api.operate({ kind: 'create_tag', text: 'brief' });
	const undo = await api.undo(creation);
	await api.seed({ i1: ['old'] });
	const retirement = await api.retire(['old']);

	const removed = await api.send(`/api/tags/${creation.result.tag_id}`);
	expect((await failureOf(api, removed)).caused_by).toMatchObject({
		name: 'brief',
		operation: { id: undo.id }
	});
	const retired = await api.send('/api/tags/resolve?text=old');
	expect((await failureOf(api, retired)).caused_by).toMatchObject({
		name: 'old',
		operation: { id: retirement.id }
	});
});

test('another tenant’s deleted item is only a wrong link', async () => {
	const api = await openConsole();
	const { result } = await api.save('Minutes', []);
	await api.operate({ kind: 'delete_items', item_ids: [result.item_id] });
	const stranger = api.as({ tenantId: 'other' });
	const failure = await failureOf(stranger, await stranger.send(`/api/items/${result.item_id}`));
	expect(failure.caused_by).toBeUndefined();
	expect(failure.next_step).toContain('mistyped');
});

test('a request that got no answer is traced at its own time, once the browser reports it', async () => {
	const api = await openConsole();
	const id = crypto.randomUUID();
	const unanswered = { error_code: 'NETWORK_ERROR', user_message: 'Tagwright cannot be reached.' };
	const report = { message: 'POST /api/operations: no answer', unanswered, ms_ago: 3_600_000 };
	await reportFromBrowser(api.as(EDITOR), report, { 'x-correlation-id': id });

	const { timeline, failure } = (await lookUp(api, id)).data;
	expect(failure).toEqual({
		...unanswered,
		next_step: expect.stringContaining('no answer from Tagwright')
	});
	expect(timeline).toMatchObject([
		{ person: { id: EDITOR.id }, cause: { summary: report.message } }
	]);
	expect(Date.now() - Date.parse(timeline[0].started_at)).toBeGreaterThanOrEqual(report.ms_ago);
});

test('a save that meets a tag which was just retired leads to the retirement', async () => {
	const api = await openConsole();
	const { result } = await api.save('Minutes', []);
	await api.seed({ Agenda: ['old'] });
	const retirement = await api.retire(['old']);
	for (const request of [
		{ kind: 'save_item', ref: 'Notes', title: 'Notes', tags: ['old'] },
		{ kind: 'tag_items', item_ids: [result.item_id], add: ['old'] },
		{ kind: 'create_tag', text: 'old' }
	]) {
		expect(await failureOf(api, await api.as(EDITOR).attempt(request))).toMatchObject({
			error_code: 'TAG_NAME_RETIRED',
			caused_by: { name: 'old', operation: { id: retirement.id } }
		});
	}
});

test('a page’s failed read is listed only once its own user’s browser says that it was shown', async () => {
	const api = await openConsole();
	const editor = api.as(EDITOR);
	const { correlationId } = await editor.send('/api/tags/resolve?text=unknown', {
		headers: { 'x-page-path': '/aoh/tags' }
	});
	const reportShown = (who) =>
		reportFromBrowser(who, { is_shown: true }, { 'x-correlation-id': correlationId });
	await reportShown(api);
	expect(await api.read('/api/support/failures')).toEqual([]);
	expect(await editor.read('/api/support/my-errors')).toEqual([]);
	expect(await failureOf(api, { correlationId })).toMatchObject({ error_code: 'TAG_NOT_FOUND' });

	await reportShown(editor);
	expect(await api.read('/api/support/failures')).toMatchObject([
		{ correlation_id: correlationId, error_code: 'TAG_NOT_FOUND', page: '/aoh/tags' }
	]);
	expect((await lookUp(api, correlationId)).data.timeline).toHaveLength(1);
});
