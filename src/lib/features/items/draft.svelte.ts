import { DEFAULT_ITEM_TYPE, type Item, type ItemField, type ItemFields } from '$lib/contract/item';
import { isSystemName } from '$lib/contract/names';
import type { OperationRequest } from '$lib/contract/requests';
import { LOCKED, type TagRef } from '$lib/contract/tag';
import type { Choice } from '$lib/shared/tag-entry/entry.svelte';
import { hasOption, type Switches } from './options.svelte';

export type TextField = ItemField | 'ref' | 'type';

const texts = (tags: Choice[]): string[] => tags.map(({ text }) => text);
const isAmong = (tags: Choice[], { text }: Choice): boolean => texts(tags).includes(text);

/** An item being edited. Only what the user touched is held, so others' changes to the rest stay. */
export class ItemDraft {
	readonly #saved: () => Item | undefined;
	#edits = $state<Partial<Record<TextField, string>>>({});
	#added = $state.raw<Choice[]>([]);
	#removedIds = $state.raw<string[]>([]);
	#declined = $state.raw<string[]>([]);
	/** The version that was on show when the user began to type over it. */
	#editedVersion: Item | undefined;

	/** The options of an item that is not saved yet. */
	readonly switches: Switches = {
		stateOf: (option) => isAmong(this.#added, option),
		toggle: ({ text }) => {
			const others = this.#added.filter((choice) => choice.text !== text);
			this.#added = isAmong(this.#added, { text }) ? others : [...others, { text }];
		}
	};

	constructor(saved: () => Item | undefined) {
		this.#saved = saved;
	}

	get(field: TextField): string {
		const fallback = field === 'type' ? DEFAULT_ITEM_TYPE : '';
		return this.#edits[field] ?? this.#saved()?.[field] ?? fallback;
	}

	set(field: TextField, value: string): void {
		this.#editedVersion ??= this.#saved();
		this.#edits[field] = value;
	}

	/** Gives another's change to show to the user, after which the next save may replace it. */
	catchUp(): Record<'before' | 'after', ItemFields> | undefined {
		const [before, after] = [this.#editedVersion, this.#saved()];
		this.#editedVersion = after;
		return before && after && { before, after };
	}

	get isLocked(): boolean {
		return hasOption(this.#saved(), LOCKED);
	}

	/** Saved options are left to their toggles. */
	get tags(): Choice[] {
		const kept = this.kept.filter(({ text }) => !isSystemName(text));
		return [...kept.map(({ text }) => ({ text })), ...this.#gained];
	}

	set tags(chosen: Choice[]) {
		this.#added = chosen.filter((choice) => !isAmong(this.#stored, choice));
		this.#removedIds = this.#stored
			.filter((tag) => !isSystemName(tag.text) && !isAmong(chosen, tag))
			.map(({ id }) => id);
	}

	/** The tags that rules would give, and that the user has taken off. Typing one takes that back. */
	get declined(): string[] {
		return this.#declined.filter((text) => !isAmong(this.tags, { text }));
	}

	setDeclined(name: string, isDeclined: boolean): void {
		const others = this.#declined.filter((text) => text !== name);
		this.#declined = isDeclined ? [...others, name] : others;
	}

	/** The saved tags that the user has left on. */
	get kept(): TagRef[] {
		return this.#stored.filter(({ id }) => !this.#removedIds.includes(id));
	}

	get isChanged(): boolean {
		const isEdited = ([field, value]: [string, string]) =>
			value !== (this.#saved()?.[field as TextField] ?? '');
		return this.#isRetagged || Object.entries(this.#edits).some(isEdited);
	}

	get removesTags(): boolean {
		return this.kept.length < this.#stored.length;
	}

	get saveRequest(): Extract<OperationRequest, { kind: 'save_item' }> {
		return {
			kind: 'save_item',
			type: this.get('type'),
			ref: this.get('ref'),
			title: this.get('title'),
			url: this.#edits.url,
			description: this.#edits.description,
			image_url: this.#edits.image_url,
			tags: this.#isRetagged ? texts([...this.kept, ...this.#gained]) : undefined,
			declined: this.declined,
			occ_lock: (this.#editedVersion ?? this.#saved())?.occ_lock,
			only_if_new: !this.#saved(),
			create_missing: this.#hasNewTag
		};
	}

	/** Only the difference in tags, which cannot collide with another's edit. */
	retagRequest(item: Item): OperationRequest {
		return {
			kind: 'tag_items',
			item_ids: [item.id],
			add: texts(this.#gained),
			remove: [...texts(this.#stored.filter((tag) => !this.kept.includes(tag))), ...this.declined],
			create_missing: this.#hasNewTag
		};
	}

	get #stored(): TagRef[] {
		return this.#saved()?.tags ?? [];
	}

	get #gained(): Choice[] {
		return this.#added.filter((choice) => !isAmong(this.kept, choice));
	}

	get #isRetagged(): boolean {
		return this.#gained.length > 0 || this.removesTags;
	}

	get #hasNewTag(): boolean {
		return this.#added.some(({ isNew }) => isNew);
	}
}
