import type { CreateQueryResult } from '@tanstack/svelte-query';
import type { Page } from '$lib/contract/envelope';
import type { Item } from '$lib/contract/item';
import type { BoundedSelection } from '$lib/contract/item-filter';
import type { Tag, TagRef } from '$lib/contract/tag';
import { reloaded, runOperation } from '$lib/shared/operations/run';
import { tagsQuery } from '$lib/shared/tags/queries';

export type OptionState = boolean | 'mixed';

/** What a set of toggles shows and changes. */
export interface Switches {
	stateOf(option: TagRef): OptionState;
	toggle(option: TagRef): void;
}

export function hasOption(item: Item | undefined, name: string): boolean {
	return item?.tags.some(({ text }) => text === name) ?? false;
}

export function optionsQuery(): CreateQueryResult<Page<Tag>> {
	return tagsQuery(() => ({ system: true, sort: 'text,asc', size: 100 }));
}

interface Subject {
	target: () => BoundedSelection;
	stored: (option: TagRef) => OptionState;
	ondone?: (option: TagRef) => void;
}

/** Shows each switch at once, then falls back on what is stored, which may have refused it. */
export class StoredSwitches implements Switches {
	readonly #subject: Subject;
	readonly #pending = $state<Record<string, { isOn: boolean } | undefined>>({});
	/** Switches are sent in turn, so that the last of several quick presses wins. */
	#sent: Promise<void> = Promise.resolve();
	#lastSwitchedOn: string | undefined;

	constructor(subject: Subject) {
		this.#subject = subject;
	}

	stateOf(option: TagRef): OptionState {
		return this.#pending[option.id]?.isOn ?? this.#subject.stored(option);
	}

	toggle(option: TagRef): void {
		const state = this.stateOf(option);
		const target = this.#subject.target();
		const press = JSON.stringify([option.id, target]);
		// Skipped items can keep a toggle mixed, and it must still be possible to switch it off.
		const isOn = state === 'mixed' ? this.#lastSwitchedOn !== press : !state;
		this.#lastSwitchedOn = isOn ? press : undefined;

		this.#pending[option.id] = { isOn };
		const pending = this.#pending[option.id];
		const change = { ...target, [isOn ? 'add' : 'remove']: [option.text] };
		const ondone = () => this.#subject.ondone?.(option);
		this.#sent = this.#sent.then(async () => {
			if (await runOperation({ kind: 'tag_items', ...change }, { ondone })) await reloaded('items');
			if (this.#pending[option.id] === pending) this.#pending[option.id] = undefined;
		});
	}
}
