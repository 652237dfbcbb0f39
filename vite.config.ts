import { availableParallelism } from 'node:os';
import { sveltekit } from '@sveltejs/kit/vite';
import tailwindcss from '@tailwindcss/vite';
import { defineConfig } from 'vitest/config';

export default defineConfig({
	plugins: [tailwindcss(), sveltekit()],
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
});
