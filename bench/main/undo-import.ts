import { setTimeout as sleep } from 'node:timers/promises';
import type { Api } from '../../e2e/support/api';
import type { Operation } from '../../src/lib/contract/operation';
import { timed } from '../support/measure';
import type { Figure } from '../support/report';

const EDITOR_PAUSE_MS = 200;

/** Undoes the import around all the work done since, while someone goes on editing. */
export async function measureUndoOfImport(
	api: Api,
	imported: Operation,
	importMs: number
): Promise<Figure[]> {
	const waits: number[] = [];
	let isUndoing = true;
	async function keepEditing(): Promise<void> {
		while (isUndoing) {
			const title = `Edit ${waits.length}`;
			waits.push(
				await timed(() => api.operate({ kind: 'save_item', ref: 'edited meanwhile', title }))
			);
			await sleep(EDITOR_PAUSE_MS);
		}
	}
	const [undoing] = await Promise.all([
		timed(() => api.operate({ kind: 'undo', operation_id: imported.id })).finally(
			() => (isUndoing = false)
		),
		keepEditing()
	]);
	return [
		{ name: 'Undo the import', unit: 'ms', samples: [undoing], target: 1.3 * importMs },
		{ name: 'An edit meanwhile', unit: 'ms', samples: waits },
		{ name: '… the slowest', unit: 'ms', samples: [Math.max(...waits)], target: 1000 }
	];
}
