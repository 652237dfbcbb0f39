import { DEFAULT_ITEM_TYPE, type Item } from '$lib/contract/item';
import type { OperationRequest } from '$lib/contract/requests';
import type { Choice } from '../tag-entry/entry.svelte';

/** An item being edited. Only what the user touched is held, so others' changes to the rest stay. */
export class ItemDraft {
	readonly #saved: () => Item | undefined;
	#edits = $state<Partial<Record<TextField, string>>>({});
	#added = $state.raw<Choice[]>([]);
	#removedIds = $state.raw<string[]>([]);

	constructor(saved: () => Item | undefined) {
		this.#saved = saved;
	}

	get(field: TextField): string {
		const fallback = field === 'type' ? DEFAULT_ITEM_TYPE : '';
		return this.#edits[field] ?? this.#saved()?.[field] ?? fallback;
	}

	set(field: TextField, value: string): void {
		this.#edits[field] = value;
	}

	get tags(): Choice[] {
		const kept = (this.#saved()?.tags ?? []).filter(({ id }) => !this.#removedIds.includes(id));
		return [
			...kept.map(({ text }) => ({ text })),
			...this.#added.filter((choice) => !kept.some(({ text }) => text === choice.text))
		];
	}

	set tags(chosen: Choice[]) {
		const saved = this.#saved()?.tags ?? [];
		const isAmong = (others: { text: string }[], { text }: { text: string }) =>
			others.some((other) => other.text === text);
		this.#added = chosen.filter((choice) => !isAmong(saved, choice));
		this.#removedIds = saved.filter((tag) => !isAmong(chosen, tag)).map(({ id }) => id);
	}

	get isChanged(): boolean {
		const isEdited = ([field, value]: [string, string]) =>
			value !== (this.#saved()?.[field as TextField] ?? '');
		return (
			this.#added.length + this.#removedIds.length > 0 || Object.entries(this.#edits).some(isEdited)
		);
	}

	get request(): OperationRequest {
		return {
			kind: 'save_item',
			type: this.get('type'),
			ref: this.get('ref'),
			title: this.get('title'),
			url: this.get('url'),
			tags: this.tags.map(({ text }) => text),
			occ_lock: this.#saved()?.occ_lock,
			only_if_new: !this.#saved(),
			create_missing: this.#added.some(({ isNew }) => isNew)
		};
	}
}

export type TextField = 'title' | 'ref' | 'type' | 'url';
