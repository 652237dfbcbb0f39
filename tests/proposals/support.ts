import { expect } from 'vitest';
import { EDITOR, openConsole } from '../support/app';

export async function openTeam(items) {
	const admin = await openConsole();
	await admin.seed(items);
	return { admin, editor: admin.as(EDITOR) };
}

export async function merge(api, source, target) {
	const [source_id, target_id] = await api.ids([source, target]);
	return { kind: 'merge_tags', source_ids: [source_id], target_id };
}

export async function edit(api, kind, name, fields) {
	const { id, occ_lock } = await api.tag(name);
	return { kind, tag_id: id, occ_lock, ...fields };
}

export async function propose(api, steps, more) {
	const reply = await api.post('/api/proposals', { steps, ...more });
	expect(reply.userMessage).toBeUndefined();
	return reply.data;
}

export function patch(api, { id }, update) {
	return api.send(`/api/proposals/${id}`, { method: 'PATCH', body: JSON.stringify(update) });
}

export function applying({ id }, more) {
	return { kind: 'apply_proposal', proposal_id: id, ...more };
}

export async function stepsOf(api, { id }, field) {
	return (await api.read(`/api/proposals/${id}`)).steps.map((step) => step[field]);
}
