import { describe, expect, test } from 'vitest';
import { ENDPOINTS } from '$lib/server/api/endpoints';
import { openConsole } from '../support/app';
import { TAG_URL } from '../support/fake-tag-service';
import { network } from '../support/network';
import { startTagService } from '../tag-service/setup';
import { openTeamConsole, signedIn } from './setup';
import { causeOf, makeKey, openInvitedTeam, passDays, remove, statusOf, withKey } from './team';

const DAY_MS = 24 * 60 * 60 * 1000;

describe.each([
	['invitations', async () => (await openInvitedTeam()).ada],
	['OpenID Connect', async () => signedIn(await openTeamConsole(), 'administrator')]
])('with %s', (_, openAsAdministrator) => {
	test('a key acts in its role, is named as a key in history, and is shown once', async () => {
		const admin = await openAsAdministrator();
		const cron = await makeKey(admin, 'Ada', 'editor');
		const { token, ...listed } = cron.key;
		expect(token).toMatch(/^twk_[\w-]{43}$/);
		expect(Math.round((Date.parse(listed.expires_at) - Date.now()) / DAY_MS)).toBe(365);
		expect(await admin.read('/api/keys')).toEqual([
			{ ...listed, status: 'active', last_used_at: null }
		]);

		expect(await cron.save('i1', ['car'])).toMatchObject({ created_by_name: 'API key “Ada”' });
		expect((await cron.send('/api/inbox')).status).toBe(403);
		expect(await admin.library()).toEqual({ i1: ['car'] });
		expect(await admin.read('/api/keys')).toMatchObject([{ last_used_at: expect.any(String) }]);
	});

	test('not even an administrator’s key manages keys or people', async () => {
		const cron = await makeKey(await openAsAdministrator(), 'cron', 'administrator');
		const managing = ENDPOINTS.filter(({ path }) => /^\/api\/(keys|people)/.test(path));
		expect(managing).toHaveLength(9);
		for (const { method, path } of managing) {
			const reply = await cron.send(path.replace('{id}', cron.key.id), { method });
			expect(reply.errorCode, path).toBe('KEY_NOT_ALLOWED');
		}
	});

	test('a revoked, expired or wrong key gets the same answer, and support learns why', async () => {
		const admin = await openAsAdministrator();
		const expires_at = new Date(Date.now() + DAY_MS).toISOString();
		const expired = await makeKey(admin, 'old', 'editor', { expires_at });
		const revoked = await makeKey(admin, 'lost', 'editor');
		expect((await remove(admin, revoked.path)).data.status).toBe('revoked');
		await passDays(admin, 2);
		const refused = [expired, revoked, withKey(admin, 'twk_wrong')];

		const causes = [];
		for (const api of refused) causes.push(await causeOf(admin, await api.send('/api/tags')));
		expect(causes).toEqual(
			[/expired/, /revoked/, /unknown/].map((cause) => expect.stringMatching(cause))
		);
		const toServices = await Promise.all(refused.map((api) => api.send('/services/tag/tag')));
		expect(new Set(toServices.map(({ errorMessage }) => errorMessage)).size).toBe(1);
		expect(await admin.read('/api/keys')).toMatchObject([
			{ status: 'revoked' },
			{ status: 'expired' }
		]);
	});
});

test('a key needs a name, a role and an expiry in the future', async () => {
	const { ada } = await openInvitedTeam();
	for (const fault of [
		{ name: ' ' },
		{ role: 'owner' },
		{ expires_at: 'soon' },
		{ expires_at: '2020-01-01T00:00:00Z' }
	]) {
		const reply = await ada.post('/api/keys', { name: 'cron', role: 'editor', ...fault });
		expect(reply).toMatchObject({ status: 400, details: [{ field: Object.keys(fault)[0] }] });
	}
	for (const id of ['x', ada.id])
		expect((await remove(ada, `/api/keys/${id}`)).errorCode).toBe('KEY_NOT_FOUND');
});

test('a key keeps to its tenant', async () => {
	const api = await openTeamConsole();
	const [admin, outsider] = [await signedIn(api, 'administrator'), await signedIn(api, 'outsider')];
	await outsider.save('theirs', ['a']);
	const cron = await makeKey(admin, 'cron', 'administrator');
	expect([await cron.library(), await outsider.read('/api/keys')]).toEqual([{}, []]);
	expect([(await remove(outsider, cron.path)).status, await statusOf(cron)]).toEqual([404, 200]);
});

test('without sign-in there are no keys', async () => {
	const reply = await (await openConsole()).post('/api/keys', { name: 'cron', role: 'editor' });
	expect(reply.errorCode).toBe('KEYS_NEED_SIGN_IN');
});

test('the TAG service gets SERVICE_TOKEN from an invited team, and never a key', async ({
	onTestFinished
}) => {
	// The provider is a real server on loopback.
	network.listen({ onUnhandledRequest: 'bypass' });
	onTestFinished(() => network.close());
	const service = startTagService('car');
	const tokensSent = () => [
		...new Set(
			service.requests.splice(0).map(({ headers }) => new Headers(headers).get('authorization'))
		)
	];
	const settings = { TAG_URL, SERVICE_TOKEN: 'of-the-service' };
	const newTag = { kind: 'create_tag', text: 'bus' };

	const { api, ada } = await openInvitedTeam(settings);
	await (await makeKey(ada, 'cron', 'editor')).operate(newTag);
	await api.app.tagService.idle();
	expect(tokensSent()).toEqual(['Bearer of-the-service']);

	const admin = await signedIn(await openTeamConsole(settings), 'administrator');
	const cron = await makeKey(admin, 'cron', 'editor');
	await admin.app.tagService.idle();
	for (const reply of [
		await cron.attempt({ ...newTag, text: 'van' }),
		await cron.post('/api/tag-service/sync')
	])
		expect(reply.errorCode).toBe('KEY_NOT_FOR_SERVICES');
	expect(await cron.save('i1', ['car'])).toMatchObject({ status: 'done' });
	expect(tokensSent()).toEqual([admin.headers.authorization]);
});
