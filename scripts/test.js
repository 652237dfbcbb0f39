import { ensureInstalled } from './prepare.js';
import { fail, run } from './run.js';

/** @type {string[]} */
const failed = [];

/**
 * A failed step does not end the run, so that one run shows everything that is wrong.
 * @param {string} name
 * @param {() => Promise<{ ok: boolean, output: string }>} work
 */
async function step(name, work) {
	const startedAt = performance.now();
	const { ok, output } = await work();
	const seconds = Math.round((performance.now() - startedAt) / 1000);
	if (!ok) {
		failed.push(name);
		console.error(output);
	}
	console.log(`${ok ? 'passed' : 'FAILED'}  ${name} (${seconds} s)`);
	return ok;
}

/**
 * These have no time limits, so they can wait for the moments when a test is waiting.
 * @param {Promise<unknown>} serverTests Half the checks wait for them, as each suite leaves only so much.
 */
async function checkCode(serverTests) {
	/** @param {string[]} command */
	const aside = (command) => () => run(command, { capture: true, yields: true });
	await step('lint', aside(['npm', 'run', '--silent', 'lint']));
	await step('dead code', aside(['npm', 'run', '--silent', 'dead-code']));
	await serverTests;
	await step('format check', aside(['npm', 'run', '--silent', 'format:check']));
	// Not `npm run check`, which would rewrite .svelte-kit under the tests. The build has written it.
	await step('type check', aside(['svelte-check', '--fail-on-warnings']));
}

delete process.env.NODE_ENV;
await ensureInstalled({ withTools: true });
const { ensureChromium } = await import('./chromium.js');
console.log('Building…');
const hasChromium = step('find Chromium', ensureChromium);
const isBuilt = await step('build', () =>
	run(['npm', 'run', '--silent', 'build'], { capture: true })
);

console.log('Checking lint, format, types and dead code beside the tests…');
const serverTests = step('Vitest', () => run(['vitest', 'run']));
const checked = checkCode(serverTests);
await serverTests;
await step('Playwright', async () =>
	isBuilt && (await hasChromium)
		? run(['playwright', 'test'])
		: { ok: false, output: 'The browser tests need the build and Chromium.' }
);
await checked;

if (failed.length > 0) fail(`\nFailed: ${failed.join(', ')}.`);
console.log('\nEvery check passed.');
