import { expect, test } from 'vitest';
import { LIMITS } from '$lib/contract/limits';
import { applying, openTeam, patch, propose, stepsOf } from './support';

function names(count) {
	return Array.from({ length: count }, (_, n) => `t${`${n}`.padStart(4, '0')}`);
}

test('a step names the tag that an alias stands for', async () => {
	const { admin, editor } = await openTeam({ 1: ['web', 'js', 'js/css'] });
	const [web, js, both] = await admin.ids(['web', 'js', 'js/css']);
	await admin.operate({ kind: 'add_alias', tag_id: web, text: 'www' });
	const proposal = await propose(editor, [
		{ kind: 'set_parent', tag_ids: [js], parent_name: 'www' },
		{ kind: 'split_tag', tag_id: both, into: ['www', 'web', 'css'] }
	]);
	expect(await stepsOf(admin, proposal, 'text')).toEqual([
		'Put “js” under “web”',
		'Split “js/css” into “web” and “css”'
	]);
});

test('a step words a group’s settings as its dialog does', async () => {
	const { admin, editor } = await openTeam({ 1: ['easy', 'live'] });
	const [easy, live] = await admin.ids(['easy', 'live']);
	const exactlyOne = { at_most_one: true, required: true, suggest: false };
	const proposal = await propose(editor, [
		{ kind: 'set_parent', tag_ids: [easy], parent_name: 'Level', group: exactlyOne },
		{ kind: 'set_parent', tag_ids: [live], parent_name: 'Format', group: { at_most_one: true } }
	]);
	expect(await stepsOf(admin, proposal, 'text')).toEqual([
		'Put “easy” in the group “Level” (exactly one on an item, left out of suggestions)',
		'Put “live” in the group “Format” (at most one on an item)'
	]);
});

test('a step names every tag of a long selection, after its other clauses', async () => {
	const { admin, editor } = await openTeam({ 1: [...names(12), 'web'] });
	const [replacement_id, ...tag_ids] = await admin.ids(['web', ...names(12)]);
	const proposal = await propose(editor, [{ kind: 'retire_tags', tag_ids, replacement_id }]);
	expect((await stepsOf(admin, proposal, 'text'))[0]).toMatch(
		/“t0009” and 2 more in favour of “web”\. The rest: “t0010” and “t0011”$/
	);
});

test('a step that overrides one mark does not override a later one', async () => {
	const { admin, editor } = await openTeam({ 1: ['java', 'js', 'javascript'] });
	const [java, js, target_id] = await admin.ids(['java', 'js', 'javascript']);
	await admin.operate({ kind: 'mark_distinct', tag_ids: [js, target_id] });
	const proposal = await propose(editor, [
		{ kind: 'merge_tags', source_ids: [java, js], target_id }
	]);
	expect(await stepsOf(admin, proposal, 'problem')).toEqual([null]);

	await admin.operate({ kind: 'mark_distinct', tag_ids: [java, target_id] });
	expect(await stepsOf(admin, proposal, 'problem')).toEqual([
		expect.stringMatching(/“java”.* marked as not the same/)
	]);
	expect((await admin.attempt(applying(proposal))).errorCode).toBe('STEPS_DO_NOT_FIT');
});

test('steps that would fill the server’s memory are refused', async () => {
	const all = names(LIMITS.tagsPerItem);
	const { admin, editor } = await openTeam({ 1: all });
	const tag_filter = { system: false };
	const proposal = await propose(editor, [{ kind: 'retire_tags', tag_filter }]);
	const add_steps = Array(LIMITS.proposalTags / all.length).fill({
		kind: 'retire_tags',
		tag_filter
	});
	expect((await patch(editor, proposal, { add_steps })).errorCode).toBe('PROPOSAL_TOO_LARGE');

	const tag_ids = await admin.ids(all.slice(0, 50));
	const steps = Array(500).fill({ kind: 'mark_distinct', tag_ids });
	expect(await editor.post('/api/proposals', { steps })).toMatchObject({
		errorCode: 'STEP_REFUSED',
		userMessage: expect.stringContaining('Put it in another proposal')
	});
});
