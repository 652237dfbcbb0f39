import { test as base, expect } from '@playwright/test';
import type { Environment } from '../../tests/support/command';
import { Api } from './api';
import { TestServer } from './server';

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
export const test = base.extend<Fixtures>({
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

	api: ({ server }, use) => use(new Api(server.url)),

	policyViolations: [
		async ({ context }, use) => {
			const violations: string[] = [];
			// The browser is silent about a violation whose error the page catches.
			await context.addInitScript(() =>
				addEventListener('securitypolicyviolation', (event) =>
					console.error(`Content-Security-Policy: ${event.blockedURI} in ${event.sourceFile}`)
				)
			);
			context.on('console', (message) => {
				if (/Content.Security.Policy/.test(message.text()))
					violations.push(`${message.text()} (${message.location().url})`);
			});
			await use(violations);
			expect(violations, 'Content-Security-Policy violations').toEqual([]);
		},
		{ auto: true }
	],

	pageErrors: [
		async ({ context }, use) => {
			const errors: Error[] = [];
			context.on('weberror', (event) => errors.push(event.error()));
			await use(errors);
			expect(errors, 'uncaught errors in the page').toEqual([]);
		},
		{ auto: true }
	]
});
