import { expect, onTestFinished, test, vi } from 'vitest';
import { readSettings, warningsAbout } from '$lib/server/platform/settings';
import { openBlog } from '../sources/support';
import { openConsole, openOwnConsole } from '../support/app';
import { listenTo } from '../support/events';
import { holdTable } from '../support/hold-table';
import { holdTenant } from '../support/hold-tenant';
import { iams, openTeamConsole, signedIn } from './setup';
import {
	accept,
	browserOf,
	causeOf,
	INVITATIONS,
	join,
	makeKey,
	openInvitedTeam,
	passDays,
	remove,
	secretOf,
	setRole,
	statusOf,
	withKey
} from './team';

const inviteEditor = async (admin, name) =>
	(await admin.post('/api/people', { name, role: 'editor' })).data;
const newLink = async (admin, { id }) => (await admin.post(`/api/people/${id}/link`)).data;

test('invitations allow any HOST, warn of plain HTTP, and cannot be combined with a provider', () => {
	expect(() => readSettings({ ...INVITATIONS, ...iams.settings })).toThrow(/cannot be combined/);
	expect(() => readSettings({ SIGN_IN: 'passwords' })).toThrow('SIGN_IN must be invitations');
	const warnings = (more) => warningsAbout(readSettings({ ...INVITATIONS, ...more })).length;
	expect([
		warnings({}),
		warnings({ HOST: '0.0.0.0', ORIGIN: 'https://tags.example.com' }),
		warnings({ HOST: '0.0.0.0' }),
		warnings({ ORIGIN: 'http://tags.example.com' })
	]).toEqual([0, 0, 1, 1]);
});

test('a team of three works on the library that was there, each in their role', async () => {
	const alone = await openOwnConsole();
	await alone.seed({ i1: ['car', 'auto'] });
	for (const name of ['A', 'B']) await alone.post('/api/views', { name, filter: { tag: ['car'] } });
	await alone.send(`/api/tags/${(await alone.tag('car')).id}/marks/favourite`, { method: 'PUT' });
	const { api, ada } = await openInvitedTeam(alone.store);
	const [eve, sam] = [await join(ada, 'Eve', 'editor'), await join(ada, 'Sam', 'support')];

	expect((await api.send('/api/tags')).errorCode).toBe('SIGN_IN_REQUIRED');
	expect(await eve.read('/api/me')).toMatchObject({
		name: 'Eve',
		roles: ['editor'],
		sign_in: 'invitations'
	});
	expect(await ada.read('/api/views')).toMatchObject([{ name: 'A' }, { name: 'B' }]);
	expect(await ada.read('/api/tags?only=favourite')).toMatchObject([{ text: 'car' }]);
	expect(await eve.read('/api/views')).toEqual([]);
	await eve.save('i2', ['car']);
	await ada.merge(['auto'], 'car');
	expect((await sam.start({ kind: 'create_tag', text: 'a' })).status).toBe(403);
	expect((await eve.send('/api/support/failures')).status).toBe(403);
	expect((await setRole(eve, eve, 'administrator')).status).toBe(403);

	await setRole(ada, sam, 'editor');
	await sam.save('i3', ['car']);
	await remove(ada, eve.path);
	expect(await statusOf(eve)).toBe(401);
	expect((await ada.read('/api/operations')).map((row) => row.created_by_name)).toEqual([
		'Sam',
		'Ada',
		'Eve',
		'Local administrator'
	]);
	expect(await ada.read('/api/people')).toMatchObject([
		{ name: 'Ada', sign_ins: 1, link_expires_at: null },
		{ name: 'Sam', role: 'editor', created_by_name: 'Ada', last_signed_in_at: expect.any(String) }
	]);
	expect(api.logs).toEqual(
		expect.arrayContaining(
			[
				{ message: 'Person invited', userId: ada.id, accountId: eve.id, role: 'editor' },
				{ message: 'Signed in', userId: eve.id, linkMadeBy: ada.id },
				{ message: 'Role changed', userId: ada.id, name: 'Sam', from: 'support', role: 'editor' },
				{ message: 'Person removed', userId: ada.id, name: 'Eve' }
			].map((line) => expect.objectContaining(line))
		)
	);
});

test('a name is one person’s, and cannot pass for a key’s', async () => {
	const { ada } = await openInvitedTeam();
	const codeFor = async (name, role = 'editor') =>
		(await ada.post('/api/people', { name, role })).errorCode;
	expect(await codeFor(' ADA ')).toBe('PERSON_NAME_TAKEN');
	for (const name of [
		' ',
		'API key “cron”',
		'API\u200B key',
		'a\u202Eb',
		'a\0',
		'x'.repeat(101),
		null
	])
		expect(await codeFor(name)).toBe('INVALID_INPUT');
	expect(await codeFor('Eve', 'owner')).toBe('INVALID_INPUT');
	for (const reply of [await remove(ada, '/api/people/x'), await ada.post('/api/people/x/link')])
		expect(reply.errorCode).toBe('PERSON_NOT_FOUND');
});

test('reading a link spends nothing, and of confirmations at the same moment one gets in', async () => {
	const { api, ada } = await openInvitedTeam();
	const link = await inviteEditor(ada, 'Eve');
	const body = { secret: secretOf(link) };
	expect((await api.post('/api/links/read', body)).data).toEqual({ name: 'Eve', role: 'editor' });
	const foreign = await api.post('/api/links/accept', body, {
		origin: 'https://elsewhere.example'
	});
	expect(foreign.errorCode).toBe('CROSS_SITE_WRITE');

	const held = await holdTable(api, 'credential');
	const replies = Promise.all([1, 2, 3].map(() => accept(api, link)));
	await held.waitedFor(3);
	await held.release();
	expect((await replies).map(({ status }) => status).sort()).toEqual([200, 401, 401]);
});

test('every link that does not work gets the same answer, and support learns why', async () => {
	const { api, ada } = await openInvitedTeam();
	const why = async (link) => causeOf(ada, await accept(api, link));
	const replaced = await inviteEditor(ada, 'Eve');
	const used = await newLink(ada, replaced);
	const eve = await browserOf(api, used);
	expect(await why(replaced)).toMatch(/replaced by a newer one/);
	expect(await why(used)).toMatch(/used already/);

	const expired = await newLink(ada, eve);
	await passDays(api, 3);
	expect(await why(expired)).toMatch(/expired/);
	const orphaned = await newLink(ada, eve);
	await remove(ada, eve.path);
	expect(await why(orphaned)).toMatch(/removed/);
	for (const secret of ['', 'twl_wrong', '%00', ada.headers.cookie.split('=')[1]])
		expect(await why({ link: `http://localhost/#${secret}` })).toMatch(/unknown/);
});

test('a link is no cookie and no key, and a key is no cookie', async () => {
	const { api, ada } = await openInvitedTeam();
	const link = secretOf(await inviteEditor(ada, 'Eve'));
	const { token } = (await makeKey(ada, 'cron', 'editor')).key;
	for (const secret of [link, token])
		expect(await statusOf(api.withHeaders({ cookie: `tagwright=${secret}` }))).toBe(401);
	for (const secret of [link, ada.headers.cookie.split('=')[1]])
		expect(await statusOf(withKey(api, secret))).toBe(401);
});

test('a sign-in ends after 30 idle days, and after 90 however much it is used', async () => {
	const { api, ada } = await openInvitedTeam();
	const idle = await join(ada, 'Eve', 'editor');
	const statuses = [];
	for (const days of [29, 29, 29, 3]) {
		await passDays(api, days);
		statuses.push([await statusOf(ada), statuses.length === 0 || (await statusOf(idle))]);
	}
	expect(statuses).toEqual([
		[200, true],
		[200, 401],
		[200, 401],
		[401, 401]
	]);
});

test('signing out, signing in afresh and an administrator each end a sign-in on the server', async () => {
	const { api, ada } = await openInvitedTeam();
	const laptop = await join(ada, 'Eve', 'editor');
	const another = async (person) => browserOf(api, await newLink(ada, person));
	const [phone, tablet, adasPhone] = [
		await another(laptop),
		await another(laptop),
		await another(ada)
	];

	expect((await laptop.post('/auth/sign-out')).data.url).toBe('/auth/signed-out?needs=link');
	await accept(tablet, await newLink(ada, laptop));
	expect(await Promise.all([laptop, tablet, phone].map(statusOf))).toEqual([401, 401, 200]);

	const unused = await newLink(ada, laptop);
	for (const { path } of [laptop, ada]) await remove(ada, `${path}/sign-ins`);
	expect(await Promise.all([phone, adasPhone, ada].map(statusOf))).toEqual([401, 401, 200]);
	expect((await accept(api, unused)).status).toBe(401);
});

test('the last administrator stays, also when two step down at the same moment', async () => {
	const { api, ada } = await openInvitedTeam();
	await ada.post('/api/people', { name: 'Never arrives', role: 'administrator' });
	for (const reply of [await remove(ada, ada.path), await setRole(ada, ada, 'editor')])
		expect(reply.errorCode).toBe('LAST_ADMINISTRATOR');

	const bob = await join(ada, 'Bob', 'administrator');
	const held = await holdTable(api, 'account');
	const replies = Promise.all([remove(ada, ada.path), setRole(bob, bob, 'editor')]);
	await held.waitedFor(2);
	await held.release();
	expect((await replies).map(({ status }) => status).sort()).toEqual([200, 409]);
});

test.each([
	['removed', (ada, bob) => remove(ada, bob.path)],
	['demoted', (ada, bob) => setRole(ada, bob, 'editor')]
])('an administrator who is %s leaves no key and no link that works', async (_, stepDown) => {
	const { api, ada } = await openInvitedTeam();
	const bob = await join(ada, 'Bob', 'administrator');
	const [his, hers] = [await makeKey(bob, 'his', 'editor'), await makeKey(ada, 'hers', 'editor')];
	const [eve, link] = [await join(bob, 'Eve', 'editor'), await newLink(bob, ada)];
	expect((await ada.read('/api/people'))[1]).toMatchObject({
		keys_made: ['his'],
		links_made: ['Ada']
	});

	expect((await stepDown(ada, bob)).status).toBe(200);
	for (const refusal of [await his.send('/api/me'), await accept(api, link)])
		expect(await causeOf(ada, refusal)).toMatch(/stopped being an administrator/);
	expect(await Promise.all([hers, eve].map(statusOf))).toEqual([200, 200]);
});

test('removal closes a person’s event stream and cancels their waiting work', async () => {
	const { api, ada } = await openInvitedTeam();
	const eve = await join(ada, 'Eve', 'editor');
	const stream = await listenTo(eve.fetch('/api/events'));
	const release = await holdTenant(api);
	const { data: waiting } = await eve.start({ kind: 'create_tag', text: 'late' });
	const removal = remove(ada, eve.path);
	await expect.poll(() => stream.hasEnded, { timeout: 20_000 }).toBe(true);
	await removal;
	release();

	expect(await ada.finished(waiting)).toMatchObject({ status: 'cancelled' });
	expect([stream.events, await ada.counts()]).toEqual([[], {}]);
});

/** Resolves once the request has been admitted, with a function that sends its body and gives the reply. */
function sendSlowly(api, method, path, content) {
	return new Promise((admitted) => {
		const pull = (controller) =>
			new Promise((sent) =>
				admitted(() => {
					controller.enqueue(Buffer.from(content));
					sent(controller.close());
					return reply;
				})
			);
		const reply = api.send(path, {
			method,
			body: new ReadableStream({ pull }, { highWaterMark: 0 })
		});
	});
}

test.each([
	['a removal', (ada, bob) => remove(ada, bob.path)],
	['a demotion', (ada, bob) => setRole(ada, bob, 'support')],
	['a sign-out', (ada, bob) => remove(ada, `${bob.path}/sign-ins`)]
])(
	'a request that was admitted before %s, and is still being sent, changes nothing',
	async (_, withdraw) => {
		const { ada } = await openInvitedTeam();
		const bob = await join(ada, 'Bob', 'administrator');
		const held = [];
		for (const [method, path, body] of [
			['POST', '/api/keys', { name: 'late', role: 'administrator' }],
			['POST', '/api/operations', { kind: 'create_tag', text: 'late' }],
			['PUT', '/services/msr/admin/settings', { max_active_sessions: 1 }]
		])
			held.push(await sendSlowly(bob, method, path, JSON.stringify(body)));
		await withdraw(ada, bob);

		for (const finish of held) expect((await finish()).errorCode).toBe('ACCESS_WITHDRAWN');
		expect([await ada.read('/api/keys'), await ada.counts()]).toEqual([[], {}]);
	}
);

test('a file that was being uploaded during a removal is not imported', async () => {
	const { ada } = await openInvitedTeam();
	const eve = await join(ada, 'Eve', 'editor');
	const finish = await sendSlowly(eve, 'POST', '/api/imports?format=csv', 'id,tags\n1,late\n');
	await remove(ada, eve.path);

	const reply = await finish();
	const failure = reply.data ? (await ada.finished(reply.data)).error : reply;
	expect([failure.errorCode, await ada.counts()]).toEqual(['ACCESS_WITHDRAWN', {}]);
});

test('strangers add little to the log, hide nobody’s lines, and are still traced', async () => {
	const { api, ada } = await openInvitedTeam();
	const link = await inviteEditor(ada, 'Eve');
	vi.useFakeTimers({ toFake: ['Date'], now: Date.now() });
	onTestFinished(() => vi.useRealTimers());
	api.logs.length = 0;
	for (let sent = 0; sent < 110; sent++) {
		await api.fetch(`/api/${'x'.repeat(8_000)}`);
		await api.fetch('/auth/sign-out', { method: 'POST' });
	}
	const refusal = await withKey(api, 'twk_wrong').send('/api/me');
	await (await browserOf(api, link)).send('/api/people');

	expect(api.logs.map(({ message }) => message)).toEqual([
		...Array(100).fill('Refused'),
		expect.stringMatching(/^More callers without a sign-in/),
		'Signed in',
		'Answered',
		'Refused'
	]);
	expect(api.logs[0].path).toHaveLength(500);
	expect(await causeOf(ada, refusal)).toMatch(/^The key is unknown/);
});

test('a team’s store that is started without sign-in warns of it', async () => {
	const warnings = ({ logs }) =>
		logs.filter(({ level }) => level === 'WARN').map(({ message }) => message);
	const { api } = await openInvitedTeam();
	expect(warnings(await api.openAgain())).toEqual([
		expect.stringMatching(/^This store has invited people/)
	]);
	expect(warnings(await api.openAgain(INVITATIONS))).toEqual([]);
	expect(warnings(await openOwnConsole())).toEqual([]);
});

test('a team’s source must be on a listed host, and can name no file of the server', async () => {
	const { blog } = await openBlog({ 1: ['js'] });
	const inspect = async ({ ada }, url) =>
		ada.post('/api/sources/inspect', { kind: 'postgres', url });
	expect((await inspect(await openInvitedTeam(), blog.url)).errorCode).toBe(
		'SOURCE_HOST_NOT_ALLOWED'
	);
	const listed = await openInvitedTeam({ SOURCE_HOSTS: '127.0.0.1' });
	expect((await inspect(listed, `${blog.url}?sslrootcert=package.json`)).userMessage).toMatch(
		/cannot refer to a file/
	);
});

test('other kinds of sign-in have no people', async () => {
	for (const api of [
		await openConsole(),
		await signedIn(await openTeamConsole(), 'administrator')
	]) {
		expect((await api.send('/api/people')).errorCode).toBe('INVITATIONS_OFF');
		expect((await api.post('/api/links/accept', { secret: '' })).errorCode).toBe('INVITATIONS_OFF');
	}
});

test('a team that moves to a provider leaves its sign-ins behind, and its keys follow its library', async () => {
	const { api, ada } = await openInvitedTeam();
	await ada.save('i1', ['car']);
	const cron = await makeKey(ada, 'cron', 'editor');
	const statusesAt = (other) =>
		Promise.all([ada, cron].map(({ headers }) => statusOf(other.withHeaders(headers))));
	const unadopted = await api.openAgain(iams.settings);
	expect(await statusesAt(unadopted)).toEqual([401, 401]);
	await makeKey(await signedIn(unadopted, 'administrator'), 'early', 'support');

	const moved = await api.openAgain({ ...iams.settings, IAM_LOCAL_TENANT: 'demo' });
	expect(await statusesAt(moved)).toEqual([401, 200]);
	expect(await moved.withHeaders(cron.headers).library()).toEqual({ i1: ['car'] });
	const admin = await signedIn(moved, 'administrator');
	expect(await admin.read('/api/keys')).toMatchObject([{ name: 'early' }, { name: 'cron' }]);
	expect(await statusesAt(api)).toEqual([401, 401]);
	expect(await statusOf(api.withHeaders(admin.headers))).toBe(401);
});
