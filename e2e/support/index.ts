import { test as base, expect, type ConsoleMessage, type WebError } from '@playwright/test';
import type { Environment } from '../../tests/support/command';
import { Api } from './api';
import { TestServer } from './server';
import { WarmContexts } from './warm-contexts';

export { expectAccessible } from './accessibility';
export { expect };

interface Fixtures {
	/** Extra settings for the server: `test.use({ settings: { LOG_LEVEL: 'debug' } })`. */
	settings: Environment;
	/** Empty here, for the local administrator; `team.ts` fills it. */
	signInSettings: Environment;
	server: TestServer;
	api: Api;
	/** Uncaught errors in any page. They fail the test; one that expects some empties the list. */
	pageErrors: Error[];
	/** What the Content-Security-Policy blocked in any page. Each fails the test. */
	policyViolations: string[];
}

/** Every test has a server to itself, with an empty store. */
export const test = base.extend<Fixtures, { warmContexts: WarmContexts }>({
	settings: [{}, { option: true }],

	signInSettings: {},

	server: async ({ settings, signInSettings }, use, testInfo) => {
		const server = new TestServer({ ...signInSettings, ...settings });
		await server.start();
		await use(server);
		await server.discard();
		if (testInfo.status !== testInfo.expectedStatus) {
			const faults = server.logs().filter(({ level }) => !/^(debug|info)$/i.test(String(level)));
			await testInfo.attach('server log', { body: JSON.stringify(faults, null, 1) });
		}
	},

	baseURL: ({ server }, use) => use(server.url),

	warmContexts: [({ browser }, use) => use(new WarmContexts(browser)), { scope: 'worker' }],

	// Only these options can differ between tests. Name here any other that one passes to `test.use`.
	context: ({ warmContexts, baseURL, viewport, timezoneId, contextOptions }, use) =>
		warmContexts.lend({ ...contextOptions, baseURL, viewport, timezoneId }, use),

	api: ({ server }, use) => use(new Api(server.url)),

	policyViolations: [
		async ({ context }, use) => {
			const violations: string[] = [];
			const note = (message: ConsoleMessage) => {
				if (/Content.Security.Policy/.test(message.text()))
					violations.push(`${message.text()} (${message.location().url})`);
			};
			context.on('console', note);
			await use(violations);
			context.off('console', note);
			expect(violations, 'Content-Security-Policy violations').toEqual([]);
		},
		{ auto: true }
	],

	pageErrors: [
		async ({ context }, use) => {
			const errors: Error[] = [];
			const note = (event: WebError) => errors.push(event.error());
			context.on('weberror', note);
			await use(errors);
			context.off('weberror', note);
			expect(errors, 'uncaught errors in the page').toEqual([]);
		},
		{ auto: true }
	]
});
