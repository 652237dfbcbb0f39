import { availableParallelism } from 'node:os';
import { sveltekit } from '@sveltejs/kit/vite';
import tailwindcss from '@tailwindcss/vite';
import { defineConfig } from 'vitest/config';

/** Left alone, a page loads some eighty tiny files, which costs more than the few spare bytes. */
const SHARED_CHUNKS = {
	name: 'shared',
	minShareCount: 2,
	entriesAware: true,
	entriesAwareMergeThreshold: 12_000
};

export default defineConfig(({ isSsrBuild }) => ({
	plugins: [tailwindcss(), sveltekit()],
	build: {
		rolldownOptions: { output: isSsrBuild ? {} : { codeSplitting: { groups: [SHARED_CHUNKS] } } }
	},
	test: {
		include: ['tests/**/*.test.ts'],
		globalSetup: 'tests/support/postgres-setup.ts',
		// Vitest would leave one core idle. The cap spares the database's connections.
		maxWorkers: Math.min(availableParallelism(), 4),
		// Every test file would otherwise load these two file by file.
		deps: { optimizer: { ssr: { enabled: true, include: ['kysely', 'zod'] } } },
		testTimeout: 60_000,
		hookTimeout: 60_000
	}
}));
