import type { TagState } from '$lib/server/platform/tables';
import { Plan } from './plan';
import type { Edit } from './states';

/** What several plans do to tags, taken together. An outside system must not see the steps between. */
export class NetEdits {
	readonly #edits = new Map<number, Edit<TagState>>();

	/** Call it once the plan is written. */
	add({ tags }: Plan, storedKey: (key: number) => number): void {
		for (const edit of tags) {
			const key = storedKey(edit.key);
			const { before } = this.#edits.get(key) ?? edit;
			this.#edits.set(key, { key, before, after: edit.after });
		}
	}

	toPlan(): Plan {
		return Object.assign(new Plan(), { tags: [...this.#edits.values()] });
	}
}
