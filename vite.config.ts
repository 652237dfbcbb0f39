import { availableParallelism } from 'node:os';
import { sveltekit } from '@sveltejs/kit/vite';
import tailwindcss from '@tailwindcss/vite';
import { defineConfig, type Plugin } from 'vitest/config';
import { INLINED, SERVER_OUTPUT } from './scripts/bundle.js';

const DIALOG_PARTS =
	/tag-(editing|entry)|shared[\\/]proposals|(Operation|Undo|Rewind)Dialog|operations[\\/]form/;

/** Left alone, a page loads some eighty tiny files, which costs more than a few spare bytes do. */
const fewerChunks: Plugin = {
	name: 'fewer-chunks',
	applyToEnvironment: ({ name }) => name === 'client',
	outputOptions: (options) => ({
		...options,
		// A group takes in all that it imports, so no two chunks can import each other.
		codeSplitting: {
			groups: [
				{ name: 'shell', test: /src[\\/]routes[\\/]\+layout\./, priority: 1 },
				// Many pages share the dialogs and the tag field, but the first page needs none of them.
				{ name: 'common', test: (id) => !DIALOG_PARTS.test(id), minShareCount: 5 },
				{ name: 'icons', test: /@lucide/ }
			]
		}
	})
};

const leanServer: Plugin = {
	name: 'lean-server',
	apply: 'build',
	config: () => ({ ssr: { noExternal: INLINED } }),
	applyToEnvironment: ({ name }) => name === 'ssr',
	outputOptions: (options) => ({ ...options, ...SERVER_OUTPUT })
};

export default defineConfig({
	plugins: [tailwindcss(), sveltekit(), fewerChunks, leanServer],
	test: {
		include: ['tests/**/*.test.ts'],
		globalSetup: 'tests/support/postgres-setup.ts',
		// A worker often waits for a timer or a process, so one extra fills the cores. The cap spares the
		// database's connections.
		maxWorkers: Math.min(availableParallelism() + 1, 4),
		// Loading the server takes a second or two, so each worker does it once. Tests share no schema.
		isolate: false,
		deps: { optimizer: { ssr: { enabled: true, include: INLINED } } },
		testTimeout: 60_000,
		hookTimeout: 60_000
	}
});
