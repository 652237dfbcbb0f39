import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fail, ROOT, run } from './run.js';

const BUILD_INPUTS = [
	'src',
	'static',
	'scripts',
	'package.json',
	'package-lock.json',
	'svelte.config.js',
	'tsconfig.json',
	'vite.config.ts'
];
export const FINGERPRINT_FILE = join(ROOT, 'build', '.fingerprint');

/**
 * @param {string} file
 * @returns {Record<string, { version: string, dev?: boolean, optional?: boolean, devOptional?: boolean }>}
 */
function packagesIn(file) {
	const path = join(ROOT, file);
	return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).packages : {};
}

/**
 * Installs unless npm's own record of node_modules, which it writes last, matches the lock file.
 * @param {{ withTools: boolean }} needs
 */
export async function ensureInstalled({ withTools }) {
	const installed = packagesIn('node_modules/.package-lock.json');
	const isComplete = Object.entries(packagesIn('package-lock.json'))
		.filter(([path, { optional, devOptional }]) => path && !optional && !devOptional)
		.filter(([, { dev }]) => withTools || !dev)
		.every(([path, { version }]) => installed[path]?.version === version);
	if (isComplete) return;

	console.log('Installing dependencies…');
	const { ok } = await run([
		...['npm', 'ci', '--include=dev', '--include=optional'],
		...['--ignore-scripts', '--no-audit', '--no-fund']
	]);
	if (!ok) fail('The dependencies could not be installed; npm gives the reason above.');
}

/** A hash of contents, because a checkout or a copy changes the times of files. */
export function sourceFingerprint() {
	const hash = createHash('sha256');
	for (const input of BUILD_INPUTS) {
		const path = join(ROOT, input);
		if (!existsSync(path)) continue;
		const names = statSync(path).isDirectory()
			? readdirSync(path, { recursive: true, encoding: 'utf8' })
			: [''];
		for (const name of names.sort()) {
			const file = join(path, name);
			if (!statSync(file, { throwIfNoEntry: false })?.isFile()) continue;
			hash.update(`${input}/${name}\0`).update(readFileSync(file));
		}
	}
	return hash.digest('hex');
}

export async function ensureBuilt() {
	const isCurrent =
		existsSync(FINGERPRINT_FILE) && readFileSync(FINGERPRINT_FILE, 'utf8') === sourceFingerprint();
	await ensureInstalled({ withTools: !isCurrent });
	if (isCurrent) return;

	console.log('Building Tagwright…');
	const { ok, output } = await run([process.execPath, 'scripts/build.js'], { capture: true });
	if (!ok) fail(`${output}\nTagwright could not be built; the reason is above.`);
}
