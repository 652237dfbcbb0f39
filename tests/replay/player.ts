/** Entities by table and id, as a player keeps them. */
export function applied(entities, events) {
	const next = { ...entities };
	for (const { table_name, entity_id, op, entity_state } of events) {
		if (op === 'd') delete next[`${table_name} ${entity_id}`];
		else next[`${table_name} ${entity_id}`] = entity_state;
	}
	return next;
}

export async function stateAt(api, timestamp, filter = '') {
	return applied({}, await api.read(`/api/msr/replay/state?timestamp=${timestamp}&${filter}`));
}

export function eventsBetween(api, start, end, filter = '') {
	return api.read(`/api/msr/replay/events?start=${start}&end=${end}&${filter}`);
}

const byName = new Intl.Collator('en', { numeric: true }).compare;

/** The same shapes as the client's `library()` and `counts()`. */
export function summarised(entities) {
	const states = Object.values(entities);
	const tags = states.filter(({ status, is_system }) => status === 'active' && !is_system);
	return {
		library: Object.fromEntries(
			states
				.filter(({ ref }) => ref)
				.map(({ ref, tags }) => [ref, tags.map(({ text }) => text).sort(byName)])
		),
		counts: Object.fromEntries(tags.map(({ text, usage_count }) => [text, usage_count]))
	};
}
