import {
	test as base,
	expect,
	type ConsoleMessage,
	type Request,
	type WebError
} from '@playwright/test';
import type { Environment } from '../../tests/support/command';
import { Api } from './api';
import { TestServer } from './server';
import { WarmContexts } from './warm-contexts';

export { expectAccessible } from './accessibility';
export { expect };

/** A blocked resource, a loop of effects, and a loop of navigations. */
const FAULTS_IN_CONSOLE = /Content.Security.Policy|effect_update_depth|Throttling navigation/;

interface Fixtures {
	/** Extra settings for the server: `test.use({ settings: { LOG_LEVEL: 'debug' } })`. */
	settings: Environment;
	/** Empty here, for the local administrator; `team.ts` fills it. */
	signInSettings: Environment;
	server: TestServer;
	api: Api;
	/** What went wrong in any page. It fails the test; one that expects an error takes it out. */
	pageErrors: string[];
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

	pageErrors: [
		async ({ context }, use) => {
			const errors: string[] = [];
			const uncaught = (event: WebError) => errors.push(`${event.error().stack || event.error()}`);
			const logged = (message: ConsoleMessage) => {
				if (FAULTS_IN_CONSOLE.test(message.text()))
					errors.push(`${message.text()} (${message.location().url})`);
			};
			// The console catches many errors itself, shows a toast and reports them.
			const reported = (request: Request) => {
				const report = request.url().endsWith('/api/client-errors') && request.postDataJSON();
				if (report && !report.unanswered && !report.is_shown)
					errors.push(`Reported: ${report.stack || report.message}`);
			};
			context.on('weberror', uncaught).on('console', logged).on('request', reported);
			await use(errors);
			context.off('weberror', uncaught).off('console', logged).off('request', reported);
			expect(errors, 'errors in the page').toEqual([]);
		},
		{ auto: true }
	]
});
