import { sql } from 'kysely';
import { expect, test } from 'vitest';
import { LIMITS } from '$lib/contract/limits';
import { EDITOR, openOwnConsole } from '../support/app';
import { holdTenant } from '../support/hold-tenant';
import { visibleState } from '../support/invariants';
import { applying, edit, merge, openTeam, patch, propose, stepsOf } from './support';

const ITEMS = { 1: ['js', 'web'], 2: ['javascript'], 3: ['py'], 4: ['python', 'py'] };

test('an editor’s proposal waits in the inbox, and history names both people once it is applied', async () => {
	const { admin, editor } = await openTeam(ITEMS);
	const step = await merge(editor, 'js', 'javascript');
	const before = await visibleState(admin);
	expect((await editor.post('/api/proposals/preview-step', step)).data.items_changed).toBe(1);
	const proposal = await propose(editor, [step], { reason: 'One language' });
	expect(await propose(editor, [step], { reason: 'One language' })).toEqual(proposal);

	expect(await visibleState(admin)).toEqual(before);
	expect((await admin.read('/api/inbox'))[0]).toMatchObject({
		sort: 'proposal',
		proposal: { title: 'Merge “js” into “javascript”', reason: 'One language', status: 'open' }
	});
	expect(await editor.attempt(applying(proposal))).toMatchObject({ status: 403 });

	const applied = await admin.operate(applying(proposal, { reason: 'Thanks' }));
	expect(applied).toMatchObject({
		summary: 'Applied An editor’s proposal: Merge “js” into “javascript” on 1 item',
		created_by_name: 'Local administrator',
		result: { proposal: { id: proposal.id, created_by: EDITOR.id } }
	});
	expect(await editor.read('/api/proposals?mine=true')).toMatchObject([
		{ status: 'applied', decision: { reason: 'Thanks', operation: { id: applied.id } } }
	]);
	expect((await admin.read('/api/inbox/count')).by_sort.proposal).toBe(0);
	expect(await admin.attempt(applying(proposal))).toMatchObject({ errorCode: 'PROPOSAL_DECIDED' });

	await admin.undo(applied);
	expect(await visibleState(admin)).toEqual(before);
	expect(await admin.read('/api/proposals?status=open')).toMatchObject([{ decision: null }]);
});

test('an administrator declines a proposal, and only its author withdraws or edits it', async () => {
	const { admin, editor } = await openTeam(ITEMS);
	const proposal = await propose(editor, [await merge(editor, 'js', 'web')], { title: 'Web' });
	const decline = { kind: 'decline_proposal', proposal_id: proposal.id, reason: 'Not the same' };
	const other = editor.as({ id: 'other' });
	for (const reply of [await other.attempt(decline), await patch(admin, proposal, { title: 'x' })])
		expect(reply.status).toBe(403);

	const declined = await admin.operate(decline);
	expect(declined.summary).toBe('Declined An editor’s proposal “Web”');
	expect(await editor.read(`/api/proposals/${proposal.id}`)).toMatchObject({
		status: 'declined',
		decision: { reason: 'Not the same', is_withdrawn: false }
	});
	expect((await editor.attempt({ kind: 'undo', operation_id: declined.id })).status).toBe(403);
	expect((await patch(editor, proposal, { title: 'x' })).errorCode).toBe('PROPOSAL_DECIDED');

	await admin.undo(declined);
	await editor.operate(decline);
	expect((await admin.attempt(applying(proposal))).userMessage).toContain('been withdrawn');
});

test('a step that does not fit is refused when it is proposed', async () => {
	const { editor } = await openTeam(ITEMS);
	const taken = await edit(editor, 'rename_tag', 'js', { text: 'Web' });
	const refusalOf = (...steps) => editor.post('/api/proposals', { steps });
	expect(await refusalOf(taken)).toMatchObject({
		errorCode: 'TAG_NAME_TAKEN',
		details: [{ field: 'text' }]
	});
	expect(await refusalOf({ ...taken, text: 'x', occ_lock: 9 })).toMatchObject({
		errorCode: 'STALE_TAG'
	});
	expect(await refusalOf({ ...taken, text: 'js' })).toMatchObject({
		errorCode: 'STEP_CHANGES_NOTHING'
	});
	expect(await refusalOf(await merge(editor, 'js', 'py'), { ...taken, text: 'x' })).toMatchObject({
		userMessage: expect.stringMatching(/^Step 2 cannot be proposed. The tag “js” has been merged/),
		details: [{ field: 'steps.1' }]
	});
	for (const step of [
		{ kind: 'delete_tag', tag_id: taken.tag_id },
		{ kind: 'delete_items', filter: {} },
		{ kind: 'tidy_tags', tag_filter: {}, steps: [{ case: 'lower' }], as_rule: true }
	])
		for (const reply of [
			await refusalOf(step),
			await editor.post('/api/proposals/preview-step', step)
		])
			expect(reply.status).toBe(400);
	expect(await editor.read('/api/proposals')).toEqual([]);
});

test('a step that no longer fits is marked with the reason, and the rest apply without it', async () => {
	const { admin, editor } = await openTeam(ITEMS);
	const proposal = await propose(editor, [
		await merge(editor, 'js', 'javascript'),
		await merge(editor, 'py', 'python'),
		await edit(editor, 'update_tag', 'web', { description: 'Mine' }),
		await edit(editor, 'rename_tag', 'python', { text: 'Python', description: '' })
	]);
	await admin.retire(['javascript']);
	await admin.operate({ kind: 'mark_distinct', tag_ids: await admin.ids(['py', 'python']) });
	for (const name of ['web', 'python'])
		await admin.operate(await edit(admin, 'update_tag', name, { description: 'Newer' }));

	expect(await stepsOf(editor, proposal, 'problem')).toEqual([
		'The tag “javascript” has been retired, so it cannot be used for this.',
		'“py” and “python” are marked as not the same.',
		'The description of “web” has been changed since this was proposed.',
		null
	]);
	expect(await admin.attempt(applying(proposal, { except_steps: [0] }))).toMatchObject({
		errorCode: 'STEPS_DO_NOT_FIT',
		details: [{ field: 'steps.1' }, { field: 'steps.2' }]
	});
	for (const except_steps of [[0, 1, 2, 3], [4]])
		expect((await admin.attempt(applying(proposal, { except_steps }))).status).toBe(400);

	const applied = await admin.operate(applying(proposal, { except_steps: [2, 0, 1] }));
	expect(applied.summary).toContain('(1 of 4 steps) on 1 item');
	expect(await admin.tag('python')).toMatchObject({ text: 'Python', description: 'Newer' });
	expect((await admin.read('/api/proposals'))[0].decision.except_steps).toEqual([0, 1, 2]);
});

test('each step is worded and counted by what the steps before it leave', async () => {
	const { admin } = await openTeam(ITEMS);
	const proposal = await propose(admin, [
		await edit(admin, 'rename_tag', 'js', { text: 'ecma' }),
		await merge(admin, 'js', 'javascript'),
		await merge(admin, 'javascript', 'web'),
		await edit(admin, 'rename_tag', 'py', { text: 'snake' }),
		await edit(admin, 'rename_tag', 'py', { text: 'Snakes', description: 'Long' }),
		{ kind: 'set_parent', tag_filter: { query: 'python' }, parent_name: 'code' }
	]);
	expect(await stepsOf(admin, proposal, 'text')).toEqual([
		'Rename “js” to “ecma”',
		'Merge “ecma” into “javascript”',
		'Merge “javascript” into “web”',
		'Rename “py” to “snake”',
		'Rename “snake” to “Snakes” and describe it as “Long”',
		'Put “python” under “code”'
	]);
	expect(await stepsOf(admin, proposal, 'items')).toEqual([1, 1, 2, 2, 2, 0]);
});

test('leaving a step out marks a later one that needed it', async () => {
	const { admin } = await openTeam(ITEMS);
	await admin.merge(['js'], 'web');
	const proposal = await propose(admin, [
		await edit(admin, 'remove_alias', 'web', { text: 'js' }),
		await edit(admin, 'add_alias', 'javascript', { text: 'js' })
	]);
	const { data } = await admin.post(`/api/proposals/${proposal.id}/check`, { except_steps: [0] });
	expect(data.steps).toMatchObject([
		{ problem: null },
		{ problem: expect.stringContaining('web') }
	]);
});

test('a proposal that was edited after it was read is not applied, or redone', async () => {
	const { admin, editor } = await openTeam(ITEMS);
	const seen = await propose(editor, [await merge(editor, 'js', 'javascript')]);
	const undone = await admin.undo(await admin.operate(applying(seen)));
	const add_steps = [await merge(editor, 'py', 'web')];
	expect((await patch(editor, seen, { add_steps })).data.title).toBe(
		'Merge “js” into “javascript”, and 1 more step'
	);

	for (const reply of [
		await admin.attempt(applying(seen, { occ_lock: seen.occ_lock })),
		await admin.attempt({ kind: 'undo', operation_id: undone.id }),
		await patch(editor, seen, { remove_steps: [0], occ_lock: seen.occ_lock })
	])
		expect(reply.errorCode).toBe('STALE_PROPOSAL');
	await patch(editor, seen, { remove_steps: [0], occ_lock: seen.occ_lock + 1 });
	expect(await stepsOf(editor, seen, 'text')).toEqual(['Merge “py” into “web”']);
});

test('a proposal is made, read and previewed while the tenant is busy', async () => {
	const { admin } = await openTeam(ITEMS);
	await holdTenant(admin);
	const proposal = await propose(admin, [
		await merge(admin, 'js', 'javascript'),
		{ kind: 'retire_tags', tag_ids: await admin.ids(['javascript']) }
	]);
	expect(await stepsOf(admin, proposal, 'problem')).toEqual([null, null]);
	expect(await admin.preview(applying(proposal))).toMatchObject({
		items_changed: 2,
		items_left_untagged: 1
	});
});

test('proposals keep to their tenant', async () => {
	const { admin } = await openTeam(ITEMS);
	const step = await merge(admin, 'js', 'javascript');
	const proposal = await propose(admin, [step]);
	const stranger = admin.as({ tenantId: 'other' });
	expect(await stranger.read('/api/proposals')).toEqual([]);
	for (const reply of [
		await stranger.send(`/api/proposals/${proposal.id}`),
		await stranger.post('/api/proposals', { steps: [step] }),
		await patch(stranger, proposal, { title: 'x' }),
		await stranger.attempt(applying(proposal)),
		await stranger.attempt({ kind: 'decline_proposal', proposal_id: proposal.id })
	])
		expect(reply.status).toBe(404);
});

test('a proposal holds the most steps, and no more', async () => {
	const { admin } = await openTeam({});
	const reason = 'x'.repeat(250);
	const steps = Array.from({ length: LIMITS.proposalSteps + 1 }, (_, at) => ({
		kind: 'create_tag',
		text: `tag ${at}`,
		reason
	}));
	expect((await admin.post('/api/proposals', { steps })).userMessage).toContain('at most 5,000');
	const proposal = await propose(admin, steps.slice(1));
	expect((await patch(admin, proposal, { add_steps: [steps[0]] })).status).toBe(400);
	expect((await admin.operate(applying(proposal))).result.tags_created).toBe(5_000);
});

test('a tag that one step creates is there for the next', async () => {
	const { admin } = await openTeam(ITEMS);
	const [js, py, web] = await admin.ids(['js', 'py', 'web']);
	const proposal = await propose(admin, [
		{ kind: 'split_tag', tag_id: js, into: ['code', 'script'] },
		{ kind: 'split_tag', tag_id: py, into: ['code'] },
		{ kind: 'tidy_tags', tag_ids: [web], steps: [{ find: 'web', replace: 'script' }] }
	]);
	await admin.operate(applying(proposal));
	expect(await admin.counts()).toEqual({ code: 3, script: 1, javascript: 1, python: 1 });
	expect((await admin.tag('web')).text).toBe('script');
});

test('proposals are found by a tag that a step names or matched, but not by one that it excepts', async () => {
	const { editor } = await openTeam(ITEMS);
	const [python] = await editor.ids(['python']);
	const matching = { tag_filter: { query: 'py' }, except_ids: [python], at_most: 1 };
	await propose(editor, [await merge(editor, 'js', 'javascript')], { title: 'Merge' });
	await propose(editor, [{ kind: 'retire_tags', ...matching }], { title: 'Retire' });
	const found = [];
	for (const id of await editor.ids(['js', 'javascript', 'py', 'python', 'web']))
		found.push((await editor.read(`/api/proposals?tag_id=${id}`)).map(({ title }) => title));
	expect(found).toEqual([['Merge'], ['Merge'], ['Retire'], [], []]);
});

test('requests at the same instant make one proposal, and cannot pass the limit on open ones', async () => {
	const admin = await openOwnConsole();
	await admin.seed(ITEMS);
	const editor = admin.as(EDITOR);
	const steps = [await merge(editor, 'js', 'javascript')];
	const send = (titles) =>
		Promise.all(titles.map((title) => editor.post('/api/proposals', { steps, title })));
	const repeats = await send(Array(8).fill('First'));
	expect(new Set(repeats.map(({ data }) => data.id)).size).toBe(1);

	const columns = sql`tenant_id, title, steps, step_count, first_steps, created_by, created_by_name, updated_by`;
	await sql`insert into proposal (${columns}, reason) select ${columns}, 'A copy'
		from proposal, generate_series(1, ${LIMITS.openProposalsPerPerson - 3}::int)`.execute(
		editor.app.db
	);
	const others = await send([...'abcdefgh']);
	expect(others.filter(({ errorCode }) => errorCode === 'TOO_MANY_PROPOSALS')).toHaveLength(6);
	expect((await send(['First']))[0].data.id).toBe(repeats[0].data.id);
});
