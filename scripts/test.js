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

/** @param {string} script Its output is held back, as another step runs beside it. */
const quietly = (script) => () => run(['npm', 'run', '--silent', script], { capture: true });

async function buildAndCheckCode() {
	// One after the other, because the first two write .svelte-kit and the last reads it.
	const isBuilt = await step('build', quietly('build'));
	await step('type check', quietly('check'));
	await step('dead code', quietly('dead-code'));
	return isBuilt;
}

async function lintAndFindBrowser() {
	await step('lint', quietly('lint'));
	await step('format check', quietly('format:check'));
	const { ensureChromium } = await import('./chromium.js');
	return step('find Chromium', ensureChromium);
}

delete process.env.NODE_ENV;
await ensureInstalled({ withTools: true });
console.log('Building, and checking types, dead code, lint and format…');
const prerequisites = await Promise.all([buildAndCheckCode(), lintAndFindBrowser()]);

// Each of the two suites keeps every core busy by itself.
await step('Vitest', () => run(['vitest', 'run']));
await step('Playwright', async () =>
	prerequisites.every(Boolean)
		? run(['playwright', 'test'])
		: { ok: false, output: 'The browser tests need the build and Chromium.' }
);

if (failed.length > 0) fail(`\nFailed: ${failed.join(', ')}.`);
console.log('\nEvery check passed.');
