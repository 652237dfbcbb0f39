import { distinctNames, nameKey } from '$lib/contract/names';
import { Plan } from '$lib/server/engine/changes/plan';
import { namesHeld } from '$lib/server/engine/changes/write-rows';
import type { StoredTag } from '$lib/server/library/tags/stored-tags';
import type { TagState } from '$lib/server/platform/tables';

export interface Draft {
	key: number;
	state: TagState;
	/** Whether it goes by an id that the service still has. */
	isShared: boolean;
}

/** Tags that are edited several times over, and become one plan at the end. */
export class TagDrafts {
	readonly #plan = new Plan();
	readonly #stored: Map<number, StoredTag>;
	readonly #drafts = new Map<number, Draft>();

	constructor(tags: StoredTag[]) {
		this.#stored = new Map(tags.map((tag) => [tag.key, tag]));
		for (const { key, state, isShared } of tags)
			this.#drafts.set(key, { key, state: { ...state }, isShared });
	}

	get(key: number | null): Draft | undefined {
		return this.#drafts.get(key ?? 0);
	}

	create(text: string, description: string): Draft {
		const key = this.#plan.createTag(text, { description });
		const draft = { key, state: this.#plan.tags.at(-1)?.after as TagState, isShared: true };
		this.#drafts.set(key, draft);
		return draft;
	}

	/** The tags that go by each name now, aliases aside. */
	byName(): Map<string, Draft> {
		const named = [...this.#drafts.values()].filter(({ state }) => namesHeld(state).length > 0);
		return new Map(named.map((draft) => [nameKey(draft.state.text), draft]));
	}

	/** The service's names win over aliases, which are ours alone. */
	toPlan(): Plan {
		const names = this.byName();
		for (const [key, stored] of this.#stored) {
			const { state } = this.#drafts.get(key) as Draft;
			const aliases = distinctNames(state.aliases).filter((alias) => !names.has(nameKey(alias)));
			this.#plan.editTag(stored, { ...state, aliases });
		}
		return this.#plan;
	}
}
