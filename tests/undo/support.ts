import { expect } from 'vitest';

export const undoOf = ({ id }) => ({ kind: 'undo', operation_id: id });
export const undoAll = (...operations) => ({
	kind: 'undo_many',
	operation_ids: operations.map(({ id }) => id)
});

/** `retag('i1', {add: ['a']})`, or with no ref, on every item. */
export const retag = (ref, edit) => ({
	kind: 'tag_items',
	filter: { ref },
	create_missing: true,
	...edit
});

/** The preview and the run are both refused, alike, and name these operations. */
export async function expectRefused(api, request, errorCode, ...inTheWay) {
	const before = await api.library();
	for (const refusal of [
		await api.post('/api/operations/preview', request),
		await api.attempt(request)
	]) {
		expect(refusal).toMatchObject({ errorCode });
		const named = (refusal.details ?? []).flatMap(({ operation }) => operation?.id ?? []);
		expect(named.sort()).toEqual(inTheWay.map(({ id }) => id).sort());
	}
	expect(await api.library()).toEqual(before);
}

/** Why each item was skipped, by its ref. */
export async function skippedBy(api, { id }) {
	const rows = await api.read(`/api/operations/${id}/items?skipped=true`);
	return Object.fromEntries(rows.map(({ item, skip_reason }) => [item.ref, skip_reason]));
}
