import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import svelte from 'eslint-plugin-svelte';
import globals from 'globals';
import ts from 'typescript-eslint';
import { imports, layers } from './scripts/eslint-imports.js';

/** What each entry of a folder may import of the others; docs/architecture.md gives their jobs. */
const IMPORT_ORDER = {
	'src/': { 'lib/': [] },
	'src/lib/': {
		...layers(['shell/'], ['features/'], ['shared/'], ['ui/', 'contract/']),
		'server/': ['contract/'],
		'ui/': [],
		'contract/': []
	},
	'src/lib/server/': layers(
		['application.ts', 'domain.ts', 'handle-request.ts'],
		['api/'],
		['access/', 'support/', 'inbox/'],
		['exchange/'],
		['insight/'],
		['library/'],
		['engine/'],
		['platform/']
	),
	'src/lib/server/exchange/': layers(
		['sources/', 'import/', 'export/', 'replay/', 'tag-service/'],
		['sync/'],
		['connectors/'],
		['formats/'],
		['batches.ts', 'tag-edit.ts']
	)
};

export default defineConfig(
	globalIgnores(['build', '.svelte-kit', 'tagwright-*data', 'test-results', 'playwright-report']),
	js.configs.recommended,
	ts.configs.recommended,
	svelte.configs.recommended,
	{
		languageOptions: { globals: { ...globals.browser, ...globals.node } },
		// The app is always served from the root, so links need no base path.
		rules: { 'svelte/no-navigation-without-resolve': 'off' }
	},
	{
		files: ['**/*.svelte', '**/*.svelte.ts'],
		languageOptions: { parserOptions: { parser: ts.parser } }
	},
	{
		files: ['src/**/*.ts'],
		rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' }
	},
	{
		// Otherwise a change to undo could alter what is written to someone's database.
		files: ['src/lib/server/exchange/**'],
		rules: {
			'no-restricted-imports': [
				'error',
				{ patterns: [{ group: ['**/library/undo/**'], message: 'Ask library/origin instead.' }] }
			]
		}
	},
	{
		files: ['src/**'],
		plugins: { imports },
		rules: { 'imports/no-circle': 'error' }
	},
	{
		files: ['src/lib/**'],
		rules: { 'imports/order': ['error', IMPORT_ORDER] }
	}
);
