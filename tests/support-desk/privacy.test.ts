import { expect, test } from 'vitest';
import { openTeamConsole, signedIn } from '../access/setup';
import { idOf, lookUp, reportFromBrowser, storedTraces } from './setup';

async function openTeam(environment) {
	const stranger = await openTeamConsole(environment);
	const [editor, support, outsider] = await Promise.all(
		['editor', 'support', 'outsider'].map((account) => signedIn(stranger, account))
	);
	return { stranger, editor, support, outsider };
}

test('a tenant finds nothing of another’s traces, even under the same ID', async () => {
	const { stranger, editor, support, outsider } = await openTeam();
	const { correlation_id } = await editor.operate({ kind: 'create_tag', text: 'private' });
	const headers = { 'x-correlation-id': correlation_id };
	await editor.send('/api/tags/private', { headers });
	await stranger.send('/api/tags', { headers });

	const unknown = await lookUp(outsider, crypto.randomUUID());
	expect(await outsider.send(`/api/support/${correlation_id}?tenant_id=demo`)).toMatchObject({
		status: 404,
		userMessage: unknown.userMessage
	});
	expect(await outsider.send('/api/support/failures')).toMatchObject({
		data: [],
		codes: [],
		people: []
	});
	const namesake = await signedIn(stranger, 'outsider', { sub: 'editor' });
	expect(await namesake.read('/api/support/my-errors')).toEqual([]);

	await outsider.send('/api/tags/theirs', { headers });
	expect(JSON.stringify(await lookUp(outsider, correlation_id))).not.toContain('private');
	const ours = JSON.stringify(await lookUp(support, correlation_id));
	expect(ours).toContain('/api/tags/private');
	expect(ours).not.toContain('theirs');
});

test('a stranger’s failure is found only by its ID, names no record, and crowds out no tenant', async () => {
	const { stranger, editor, support } = await openTeam({ TRACE_MAX_MB: '0.02' });
	const ours = await editor.send('/api/tags/none');
	let last;
	for (let sent = 0; sent < 100; sent++)
		last = await stranger.send('/api/tags/private?q=private', {
			headers: { 'x-page-path': '/aoh/tags/private' }
		});

	const found = await lookUp(support, last.correlationId);
	expect(found.data.timeline).toMatchObject([
		{ person: null, request: { path: '/api/tags/{id}', status: 401 } }
	]);
	expect(JSON.stringify(found)).not.toContain('private');
	expect((await storedTraces(support)).length).toBeLessThan(10);
	expect(await support.read('/api/support/failures')).toMatchObject([
		{ correlation_id: ours.correlationId }
	]);
});

test('a failed sign-in can be looked up, and no trace holds a token, a cookie or a code', async () => {
	const { stranger, editor, support } = await openTeam();
	const signIn = await stranger.fetch('/auth/callback?code=s3cret-code&state=s3cret-state');
	expect((await lookUp(support, idOf(signIn))).data.failure.error_code).toBe('SIGN_IN_FAILED');

	const token = editor.headers.authorization.slice('Bearer '.length);
	const headers = { cookie: 'other=s3cret-cookie', 'x-page-path': '/aoh?code=s3cret' };
	await editor.send('/api/tags/none?access_token=s3cret', { headers });
	await stranger.send('/api/tags', { headers: { authorization: 'Bearer s3cret-bearer' } });
	const stack = `${token} s3cret-cookie postgres://me:s3cret@db {"refresh_token":"s3cret"} /cb?code=s3cret`;
	await reportFromBrowser(editor, { stack, page: '/aoh#s3cret' }, headers);

	const traces = await storedTraces(support);
	expect(traces).toHaveLength(4);
	expect(JSON.stringify(traces)).not.toContain('s3cret');
	expect(JSON.stringify(traces)).not.toContain(token.slice(-20));
});
