import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

const eslint = new ESLint({ ruleFilter: ({ ruleId }) => ruleId.includes('imports') });

/** Lints a file that is never written, against the real folders. */
async function objections(path: string, code: string): Promise<string> {
	const text = path.endsWith('.svelte') ? `<script lang="ts">${code}</script>` : code;
	const results = await eslint.lintText(text, { filePath: `src/lib/${path}` });
	return results.flatMap(({ messages }) => messages.map(({ message }) => message)).join('\n');
}

test.each([
	['shared/New.svelte', "import Shell from '$lib/shell/Shell.svelte';"],
	['shared/New.svelte', "import type { Task } from '../features/tag-editing/actions.svelte';"],
	['features/new.ts', "export * from '$lib/server/platform/settings';"],
	['ui/new.ts', "type Tag = import('$lib/contract/tag').Tag;"],
	['contract/new.ts', "await import('../ui/format');"],
	['server/platform/new.ts', "import type { Application } from '../application';"],
	['server/new.ts', "import '../../cli/main';"]
])('%s may not reach a higher layer with %s', async (path, code) => {
	expect(await objections(path, code)).toContain('may not import from');
});

test.each([
	['features/history/New.svelte', "import type Page from '../tags/TagPage.svelte';"],
	['features/replay/engine/new.ts', "import '$lib/features/replay/controls/actions';"],
	['features/import/deep/new.ts', "import '../../replay/engine/tape';"],
	['shared/api/new.ts', "import '../query-client';"]
])('%s may not close a circle with %s', async (path, code) => {
	expect(await objections(path, code)).toContain('Imports run in a circle');
});

test('sync may not read undo', async () => {
	const code = "import '$lib/server/library/undo/log/standing';";
	expect(await objections('server/exchange/sync/new.ts', code)).toContain('Ask library/origin');
});

test('a new folder beside the layers must be given a place', async () => {
	expect(await objections('new/new.ts', "import '$lib/ui/format';")).toContain('needs a place');
});

test('a new feature may use the layers under it and another feature', async () => {
	const code = "import '$lib/shared/api/client'; import '../history/kinds';";
	expect(await objections('features/new/New.svelte', code)).toBe('');
});
