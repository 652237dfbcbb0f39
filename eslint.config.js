import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import svelte from 'eslint-plugin-svelte';
import globals from 'globals';
import ts from 'typescript-eslint';

/** Imports run one way; docs/architecture.md draws the layers. */
const layer = (files, forbidden) => ({
	files,
	rules: {
		'no-restricted-imports': [
			'error',
			{ patterns: [{ regex: forbidden, message: 'This layer may not depend on that one.' }] }
		]
	}
});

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
	layer(['src/lib/contract/**'], '(\\$lib|\\.\\.)/(server|features|ui)/|/routes/'),
	layer(['src/lib/ui/**'], '(\\$lib|\\.\\.)/(server|features|contract)/|/routes/'),
	layer(['src/lib/features/**'], '(\\$lib|\\.\\.)/server/|/routes/'),
	layer(['src/lib/server/**'], '(\\$lib|\\.\\.)/(features|ui)/|/routes/'),
	layer(
		['src/lib/server/upstream/**'],
		'\\$lib/(features|ui|server/(?!platform/|upstream/))|/routes/'
	),
	layer(['src/lib/server/platform/**'], '\\$lib/(features|ui|server/(?!platform/))|/routes/')
);
