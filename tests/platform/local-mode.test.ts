import { expect, test } from 'vitest';
import { openConsole } from '../support/app';

test('only direct, same-site requests to a local address are answered', async () => {
	const api = await openConsole();
	const cases = [
		[{ host: 'rebound.example' }, 'FOREIGN_HOST'],
		[{ host: 'localhost.example:3000' }, 'FOREIGN_HOST'],
		[{ 'x-forwarded-for': '203.0.113.7' }, 'FORWARDED_REQUEST'],
		[{ forwarded: 'for=203.0.113.7' }, 'FORWARDED_REQUEST'],
		[{ origin: 'https://elsewhere.example' }, 'CROSS_SITE_WRITE'],
		[{ origin: 'http://localhost:4000' }, 'CROSS_SITE_WRITE'],
		[{ origin: 'null' }, 'CROSS_SITE_WRITE'],
		[{ 'sec-fetch-site': 'cross-site' }, 'CROSS_SITE_WRITE']
	];
	for (const [headers, errorCode] of cases) {
		expect(await api.attempt({ kind: 'create_tag', text: 'a' }, headers)).toMatchObject({
			status: 403,
			errorCode
		});
	}
	expect(await api.counts()).toEqual({});

	for (const host of ['localhost:3000', '127.0.0.1:3000', '[::1]:3000']) {
		const headers = { host, origin: `http://${host}`, 'sec-fetch-site': 'same-origin' };
		expect(await api.attempt({ kind: 'create_tag', text: host }, headers)).toMatchObject({
			status: 200
		});
	}
});
