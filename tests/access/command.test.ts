import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { ensureBuilt } from '../../scripts/prepare.js';
import { launch, temporaryFolder } from '../launcher/support';
import { iams, openTeamConsole } from './setup';

beforeAll(ensureBuilt, 300_000);

function fileOf(content) {
	const path = join(temporaryFolder(), 'given');
	writeFileSync(path, content);
	return path;
}

test('the command acts as the person whose token it is given', async () => {
	const { DATABASE_URL, DATABASE_SCHEMA } = (await openTeamConsole()).app.settings;
	const ORIGIN = await launch({ DATABASE_URL, DATABASE_SCHEMA, ...iams.settings }).address;
	async function tagwright(TAGWRIGHT_TOKEN, ...args) {
		const run = launch({ ORIGIN, TAGWRIGHT_TOKEN }, [process.execPath, 'build/cli.js', ...args]);
		const { code, errors } = await run.ended;
		return `${code} ${errors}${run.lines.join('\n')}`;
	}
	const items = fileOf('ref,title,tags\n1,Emma,novel\n');
	const [editor, support] = [await iams.token('editor'), await iams.token('support')];

	expect(await tagwright('', 'export')).toMatch(/^1 .*TAGWRIGHT_TOKEN.*--token-file/);
	expect(await tagwright(support, 'import', items)).toMatch(/^1 .*role does not allow/s);
	expect(await tagwright(support, 'import', items, '--token-file', fileOf(`${editor}\n`))).toMatch(
		/^0 /
	);
	expect(await tagwright(support, 'export', '--what', 'history')).toMatch(/^0 .*Demo editor/s);

	const container = { HOST: '0.0.0.0', PORT: new URL(ORIGIN).port, TAGWRIGHT_TOKEN: support };
	const inside = launch(container, [process.execPath, 'build/cli.js', 'export']);
	expect(await inside.ended).toEqual({ code: 0, errors: '' });

	const refusal = await tagwright(`Bearer ${editor}`, 'export');
	expect(refusal).toMatch(/^2 .*must hold one access token/);
	expect(refusal).not.toContain(editor);
}, 120_000);
