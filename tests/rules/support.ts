import { openConsole } from '../support/app';
import { importFile } from '../import/support';

/** `{1: ['A title', 'tag', …]}` as a file. */
export function fileOf(items) {
	return JSON.stringify(
		Object.entries(items).map(([id, [title, ...tags]]) => ({ id, title, tags }))
	);
}

export const COLUMNS = 'filename=a.json&ref=id&title=title&tags=tags';

export function importItems(api, items, query = '') {
	return importFile(api, fileOf(items), `${COLUMNS}&${query}`);
}

/** Imported, so that no person's edit stands in a rule's way. */
export async function openLibrary(items) {
	const api = await openConsole();
	await importItems(api, items);
	return api;
}

export function saveRule(api, rule) {
	return api.operate({ kind: 'save_rule', ...rule });
}

export function implies(api, tag, add, more) {
	return saveRule(api, { when: { tag: [tag] }, add: [add], create_missing: true, ...more });
}

export function edit(api, ref, change) {
	return api.operate({ kind: 'tag_items', filter: { ref }, create_missing: true, ...change });
}
