import { HOUR, type Period } from '../time';

/** MSR records from other databases, with a lag. Its own player stays this far behind the present. */
export const LONGEST_LAG_MS = 2 * HOUR;

/** Notices changes that reach the source after their part of the window was fetched. */
export class LateChanges {
	#last?: { from: number; rows: number };

	/** `events` is what the source has now after the last change that is known. */
	async areIn(events: Blob, { from }: Period): Promise<boolean> {
		const rows = (await events.text()).split('"entity_id"').length - 1;
		// Rows that were fetched again and still are not known would otherwise be fetched for ever.
		const before = this.#last?.from === from ? this.#last.rows : 0;
		this.#last = { from, rows };
		return rows > before;
	}
}
