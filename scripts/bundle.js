import { join } from 'node:path';
import { build } from 'vite';
import { ROOT } from './run.js';

/** Node takes most of a second to load these two file by file. */
export const INLINED = ['kysely', 'zod'];

/** Node keeps the source in memory, at two bytes a character unless a file is all ASCII. */
export const SERVER_OUTPUT = /** @type {const} */ ({
	charset: 'ascii',
	comments: { jsdoc: false }
});

/**
 * Bundles one TypeScript entry point for Node, leaving most packages to node_modules.
 * @param {string} entry
 * @param {string} outDir
 * @param {string} fileName
 * @returns {Promise<string>} The path of the bundle.
 */
export async function bundle(entry, outDir, fileName) {
	await build({
		root: ROOT,
		configFile: false,
		publicDir: false,
		logLevel: 'warn',
		resolve: { alias: { $lib: join(ROOT, 'src', 'lib') } },
		ssr: { noExternal: INLINED },
		build: {
			ssr: entry,
			outDir,
			emptyOutDir: false,
			target: 'node20',
			rolldownOptions: { output: { entryFileNames: fileName, ...SERVER_OUTPUT } }
		}
	});
	return join(ROOT, outDir, fileName);
}
