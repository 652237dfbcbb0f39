import { chunks } from '$lib/server/platform/chunks';
import type { Refusal, TagRow, Writer } from '../connector';
import { PAGE_SIZE } from './api';
import { checkEdits, edited } from './post-checks';
import type { Session } from './session';
import { checkCreation, checkDeletions, checkRenames } from './tag-checks';

export type Changes = Pick<Writer, 'createRows' | 'renameRows' | 'editItems' | 'deleteRows'>;

/** Runs the checks of each change, and sends none. */
export function previewChanges(session: Session): Changes {
	const previewIds = new Set<string>();
	const leaving = new Map<string, number>();
	return {
		async createRows(rows) {
			const outcomes: (TagRow | Refusal)[] = [];
			for (const row of rows) {
				const [checked, id] = [await checkCreation(session, row), crypto.randomUUID()];
				previewIds.add(id);
				outcomes.push('reason' in checked ? checked : { id, name: row.name, scope: row.scope });
			}
			return outcomes;
		},
		async renameRows(rows) {
			const checked = await checkRenames(session, rows);
			return checked.map((tag, index) => ('reason' in tag ? tag : rows[index]!));
		},
		async editItems(edits) {
			const refusals = new Map<string, Refusal>();
			for (const part of chunks([...edits], PAGE_SIZE)) {
				for (const [ref, post] of await checkEdits(session, new Map(part), previewIds)) {
					if ('reason' in post) {
						refusals.set(ref, post);
						continue;
					}
					const after = edited(post.tags, edits.get(ref)!);
					for (const id of new Set([...post.tags, ...after])) {
						const change = Number(post.tags.includes(id)) - Number(after.includes(id));
						leaving.set(id, (leaving.get(id) ?? 0) + change);
					}
				}
			}
			return refusals;
		},
		deleteRows: async (ids) => (await checkDeletions(session, ids, leaving)).kept
	};
}
