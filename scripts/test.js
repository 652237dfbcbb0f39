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
 * The code checks have no time limits, so they can wait for the moments when a test is waiting.
 * @param {Record<string, string[]>} commands By name. They run one after another.
 */
async function checkAside(commands) {
	for (const [name, command] of Object.entries(commands))
		await step(name, () => run(command, { capture: true, yields: true }));
}

/** @param {string} name */
const script = (name) => ['npm', 'run', '--silent', name];

delete process.env.NODE_ENV;
await ensureInstalled({ withTools: true });
const { ensureChromium } = await import('./chromium.js');
console.log('Building…');
const hasChromium = step('find Chromium', ensureChromium);
const styleChecked = checkAside({ lint: script('lint'), 'format check': script('format:check') });
const isBuilt = await step('build', () => run(script('build'), { capture: true }));

console.log('Checking lint, format, types and dead code beside the tests…');
const typesChecked = checkAside({
	// Not `npm run check`, which would rewrite .svelte-kit under the tests. The build has written it.
	'type check': ['svelte-check', '--fail-on-warnings'],
	'dead code': script('dead-code')
});
await step('Vitest', () => run(['vitest', 'run']));
await step('Playwright', async () =>
	isBuilt && (await hasChromium)
		? run(['playwright', 'test'])
		: { ok: false, output: 'The browser tests need the build and Chromium.' }
);
await Promise.all([styleChecked, typesChecked]);

if (failed.length > 0) fail(`\nFailed: ${failed.join(', ')}.`);
console.log('\nEvery check passed.');
