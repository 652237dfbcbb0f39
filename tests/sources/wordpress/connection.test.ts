import { http, HttpResponse } from 'msw';
import { expect, test } from 'vitest';
import { wordpress } from '$lib/server/exchange/connectors/wordpress/connector';
import { AppError } from '$lib/server/platform/errors';
import { mockNetwork, network } from '../../support/network';
import { fail } from './fake/answers';
import { failure, fakeSite, newContext, read } from './support';

mockNetwork();

const check = (site, url = site.url, context = newContext()) =>
	wordpress.check({ ...site.login, url }, context);
const answer = (origin, respond) =>
	network.use(http.all(`${origin}/*`, ({ request }) => respond(request)));
const page = (status, headers) => HttpResponse.html('<h1>Hello</h1>', { status, headers });
const isSigned = (request) => request.headers.has('authorization');

function redirect(from, to, when = () => true) {
	answer(from, (request) =>
		when(request) ? HttpResponse.redirect(request.url.replace(from, to), 301) : undefined
	);
}

function watch(origin) {
	const requests = [];
	answer(origin, (request) => requests.push(request) && page(200));
	return requests;
}

test('a site in a folder is followed to its HTTPS and www. address', async () => {
	const site = fakeSite('https://www.blog.test/news');
	redirect('http://blog.test', 'https://blog.test');
	redirect('https://blog.test', 'https://www.blog.test');
	const hosts = new Set();
	const context = newContext((host, port) => hosts.add(`${host}:${port}`));
	expect(await check(site, 'http://blog.test/news/wp-admin/', context)).toEqual(site.login);
	expect([...hosts]).toEqual(['blog.test:80', 'blog.test:443', 'www.blog.test:443']);
});

test.each(['https://other.test', 'http://blog.test', 'https://blog.test:8443'])(
	'the password does not follow a redirect to %s',
	async (origin) => {
		const site = fakeSite();
		const requests = watch(origin);
		redirect(site.url, origin, isSigned);
		await expect(check(site)).rejects.toMatchObject(failure('SOURCE_MISMATCH', origin));
		expect(requests).toEqual([]);
	}
);

test('a redirect and a Link header are held to the operator’s hosts', async () => {
	const site = fakeSite();
	const requests = watch('https://www.blog.test');
	const notAllowed = new AppError('SOURCE_HOST_NOT_ALLOWED');
	const context = newContext((host) => {
		if (host !== 'blog.test') throw notAllowed;
	});
	redirect(site.url, 'https://www.blog.test');
	await expect(check(site, site.url, context)).rejects.toBe(notAllowed);
	answer(site.url, () =>
		page(200, { link: '<https://www.blog.test/wp-json/>; rel="https://api.w.org/"' })
	);
	await expect(check(site, site.url, context)).rejects.toBe(notAllowed);
	await expect(check(site, 'www.blog.test', context)).rejects.toBe(notAllowed);
	expect(requests).toEqual([]);
});

test('where rest_route is blocked, the root that the home page names is used', async () => {
	const site = fakeSite();
	answer(site.url, ({ url }) => (url.includes('rest_route') ? page(403) : undefined));
	expect(await check(site)).toEqual(site.login);
});

test('a site that shows its API only to those who sign in is still found', async () => {
	const site = fakeSite();
	site.intercept = ({ user }) => (user ? undefined : fail(401, 'rest_login_required'));
	expect(await check(site)).toEqual(site.login);
});

test.each([
	'https://admin:hunter2@blog.test',
	'admin:hunter2@blog.test',
	'https://admin:12#hunter2@blog.test'
])('the address %s is refused without being repeated', async (url) => {
	const error = await check(fakeSite(), url).catch((error) => error);
	expect(error).toMatchObject(failure('INVALID_INPUT', /out of the address/));
	expect(JSON.stringify(error)).not.toContain('hunter2');
});

test('an address at WordPress.com is refused before any call', async () => {
	const context = newContext();
	await expect(check(fakeSite(), 'ann.wordpress.com', context)).rejects.toMatchObject(
		failure('SOURCE_MISMATCH', /WordPress.com’s own API/)
	);
	expect(context.trace.entry().calls).toEqual([]);
});

const DOT_COM = '<https://public-api.wordpress.com/wp-json/>; rel="https://api.w.org/"';
const always = (respond) => (site) => answer(site.url, respond);
const inApi = (reply) => (site) =>
	(site.intercept = ({ route }) => (route === '/' ? undefined : reply));
const dropHeader = (site) => answer(site.url, ({ url }) => site.respond(new Request(url)));

test.each([
	['SOURCE_MISMATCH', /No WordPress site/, always(() => page(200))],
	['SOURCE_MISMATCH', /WordPress.com’s own API/, always(() => page(200, { link: DOT_COM }))],
	[
		'SOURCE_MISMATCH',
		/WordPress.com’s own API/,
		always(() => page(404, { 'host-header': 'WordPress.com' }))
	],
	['SOURCE_MISMATCH', /REST API is turned off/, inApi(fail(404, 'rest_no_route'))],
	['SOURCE_MISMATCH', /keeps redirecting/, (site) => redirect(site.url, site.url)],
	['SOURCE_SIGN_IN_FAILED', /Authorization header/, dropHeader],
	['SOURCE_SIGN_IN_FAILED', /Profile\.$/, inApi(fail(401, 'incorrect_password'))],
	['SOURCE_SIGN_IN_FAILED', /passwords are turned off/, (site) => (site.hasPasswords = false)],
	['SOURCE_SIGN_IN_FAILED', /password of its own/, always(() => page(401))],
	['SOURCE_FORBIDDEN', /firewall/, always(() => page(403))],
	['SOURCE_BUSY', /Wait a few minutes/, always(() => page(429, { 'retry-after': '600' }))],
	['SOURCE_UNREACHABLE', /is down/, always(() => page(500))],
	['SOURCE_UNREACHABLE', /did not answer/, always(() => HttpResponse.error())]
])('a site that cannot be used gives %s, %s, and its cause', async (code, problem, spoil) => {
	const site = fakeSite();
	spoil(site);
	const upstream = { service: 'WordPress', method: 'GET' };
	await expect(check(site)).rejects.toMatchObject({ ...failure(code, problem), upstream });
});

test('a reply without an end is given up', async () => {
	const site = fakeSite();
	let megabytes = 0;
	const pull = (stream) =>
		megabytes++ < 64 ? stream.enqueue(new Uint8Array(2 ** 20)) : stream.close();
	answer(site.url, () => new HttpResponse(new ReadableStream({ pull })));
	await expect(check(site)).rejects.toMatchObject({ upstream: { problem: 'too large a reply' } });
});

test('an error page that echoes the password is kept without it', async () => {
	const site = fakeSite();
	const { password } = site.login;
	const basic = btoa(`admin:${password}`);
	const echo = () => HttpResponse.text(`Basic ${basic} is ${password}`, { status: 502 });
	answer(site.url, (request) => (isSigned(request) ? echo() : undefined));
	const context = newContext();
	const error = await check(site, site.url, context).catch((error) => error);

	expect(error.upstream.body).toBe('Basic [hidden] is [hidden]');
	expect(context.logs.join()).toContain('Basic [hidden] is [hidden]');
	expect(context.trace.secrets).toEqual(new Set([password, basic]));
	expect(context.trace.entry().calls.map(({ status }) => status)).toEqual([200, 502, 502, 502]);
});

test('an error of the caller’s own passes through unchanged', async () => {
	const error = new TypeError('fetch failed');
	await expect(read(fakeSite().login, () => Promise.reject(error))).rejects.toBe(error);
});
