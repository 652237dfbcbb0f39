import { expect, test } from 'vitest';
import { openLibrary, saveRule } from './support';

test.each([
	['draft', 'final', 'It was to remove “draft”'],
	['final', 'draft', 'It was to look for “final”']
])('a rule that a merge of %s into %s turns on its own tag pauses', async (from, to, cause) => {
	const api = await openLibrary({ 1: ['One', 'draft'], 2: ['Two', 'final'] });
	await saveRule(api, { when: { tag: ['final'] }, remove: ['draft'] });
	const merge = await api.merge([from], to);
	expect(await api.library()).toEqual({ 1: [to], 2: [to] });
	expect(await api.read('/api/rules')).toMatchObject([
		{ paused_because: expect.stringContaining(cause) }
	]);

	await api.undo(merge);
	expect(await api.read('/api/rules')).toMatchObject([{ paused_because: null }]);
});
