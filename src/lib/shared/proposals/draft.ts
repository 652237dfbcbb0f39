import { on } from 'svelte/events';
import { createSubscriber } from 'svelte/reactivity';
import { readList, writeList } from '../account/stored-list';

const DRAFT = 'draft';

const subscribe = createSubscriber((update) => on(window, 'storage', update));

/**
 * The proposal that an administrator's changes to tags go into. It outlasts a reload and is shared
 * by all tabs, so that nobody who thinks they are drafting changes the library.
 */
export const draft = {
	get id(): string | undefined {
		subscribe();
		return readList<string>(DRAFT)[0];
	},

	set id(id: string | undefined) {
		writeList(DRAFT, id ? [id] : []);
		// The browser tells only the other tabs.
		window.dispatchEvent(new Event('storage'));
	}
};
