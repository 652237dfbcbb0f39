import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';
import { fail, run } from './run.js';

// The headless shell comes first: with no browser window to draw, it runs the tests much faster.
const NAMES = [
	'chromium-headless-shell',
	'chromium',
	'chromium-browser',
	'google-chrome',
	'google-chrome-stable'
];

/** @returns {string | undefined} CHROMIUM_PATH, else a browser on the PATH, else Playwright's own. */
export function findChromium() {
	const chosen = process.env.CHROMIUM_PATH;
	if (chosen) return existsSync(chosen) ? chosen : fail(`CHROMIUM_PATH names no file: ${chosen}`);
	const folders = (process.env.PATH ?? '').split(delimiter);
	const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
	return [...onPath, chromium.executablePath()].find((path) => existsSync(path));
}

/** @returns {Promise<{ ok: boolean, output: string }>} */
export async function ensureChromium() {
	const asRoot = [
		['apt-get', 'update'],
		...['chromium-headless-shell', 'chromium'].map((browser) => [
			...['apt-get', 'install', '--yes', '--no-install-recommends'],
			...[browser, 'fonts-liberation']
		])
	];
	const download = ['playwright', 'install', '--no-shell', 'chromium'];
	let output = '';
	for (const command of [...(process.getuid?.() === 0 ? asRoot : []), download]) {
		if (findChromium()) break;
		console.log(`Chromium is missing: ${command.join(' ')}`);
		const env = { DEBIAN_FRONTEND: 'noninteractive' };
		output += (await run(command, { capture: true, env })).output;
	}
	if (findChromium()) return { ok: true, output: '' };
	return {
		ok: false,
		output: `${output}\nChromium could not be installed; install it, or set CHROMIUM_PATH.`
	};
}
