import { expect, test } from 'vitest';
import { applying, openTeam, propose, stepsOf } from './support';

const ITEMS = { 1: ['js', 'web'], 2: ['javascript'], 3: ['py'], 4: ['keywords', 'tags'] };

function read(api, body) {
	return api.send('/api/proposals/read-file', { method: 'POST', body });
}

async function stepsInWords(api, body) {
	const { data } = await read(api, body);
	return stepsOf(api, await propose(api, data.steps), 'text');
}

test('a file’s rows become merges, renames and aliases, each after the rows before it', async () => {
	const { admin } = await openTeam(ITEMS);
	const rows = ['snake,Python,', 'js,javascript,Short', 'py,Python,', 'javascript,JavaScript,'];
	const { data } = await read(admin, ['from,to,reason', ...rows, 'web,js,'].join('\n'));
	const proposal = await propose(admin, data.steps);
	expect(data.left_out).toEqual([]);
	expect(await stepsOf(admin, proposal, 'text')).toEqual([
		'Merge “js” into “javascript”',
		'Rename “py” to “Python”',
		'Rename “javascript” to “JavaScript”',
		'Merge “web” into “JavaScript”',
		'Add the alias “snake” to “Python”'
	]);
	expect((await stepsOf(admin, proposal, 'reason'))[0]).toBe('Short');
	await admin.operate(applying(proposal));
	expect(await admin.counts()).toEqual({ JavaScript: 2, Python: 1, keywords: 1, tags: 1 });
});

test('a row that makes no step is listed with its line and the reason', async () => {
	const { admin } = await openTeam(ITEMS);
	await admin.operate({ kind: 'mark_distinct', tag_ids: await admin.ids(['py', 'web']) });
	await admin.merge(['tags'], 'keywords');
	const cases = {
		'js,web': undefined,
		'js,py': 'Line 2 already turns it into “web”.',
		'web,js': 'Line 2 goes the other way.',
		'py,web': '“web” and “py” are marked as not the same.',
		'py,py': 'The tag has that name already.',
		'py,': 'It has nothing under “to”.',
		'tags,py': 'It is already an alias of “keywords”.',
		'perl,ruby': 'No tag has either name.',
		'py,$snake': expect.stringContaining('system tag'),
		'py,a,b': expect.stringContaining('3 cells')
	};
	const { data } = await read(admin, ['from,to', ...Object.keys(cases)].join('\n'));
	expect(data.steps).toHaveLength(1);
	expect(data.left_out.map(({ line, problem }) => [line, problem])).toEqual(
		Object.values(cases)
			.map((problem, at) => [at + 2, problem])
			.slice(1)
	);
});

test.each([
	['with a row that looks like a header', 'from,to\nkeywords,tags\n'],
	[
		'with a title, semicolons and other headings',
		'Clean-up\r\n\r\nNew name;Old name\r\ntags; keywords\r\n;\r\n'
	],
	['in UTF-16', Buffer.from('\ufeffFrom\tTo\nkeywords\ttags\n', 'utf16le')],
	['as JSON', '[{"from": "keywords", "to": "tags"}]']
])('a file is read %s', async (_, body) => {
	const { admin } = await openTeam(ITEMS);
	expect(await stepsInWords(admin, body)).toEqual(['Merge “keywords” into “tags”']);
});

test.each([
	['js,javascript\npy,python\n', 'headed “from” and “to”'],
	['from,to\n', 'no rows'],
	['from,to,to\na,b,c\n', 'more than one column'],
	[`from,to\n${'a,b\n'.repeat(5_001)}`, 'at most 5,000 steps']
])('a file that cannot be a proposal is refused with the cause: %#', async (body, cause) => {
	const { admin } = await openTeam({});
	expect(await read(admin, body)).toMatchObject({
		status: 400,
		userMessage: expect.stringContaining(cause)
	});
});
