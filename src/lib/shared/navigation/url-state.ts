import { goto } from '$app/navigation';
import { page } from '$app/state';
import { withParams, type Params } from '../api/client';

/** The state kept in the address's query. Reads are reactive. */
export const urlState = {
	get(name: string): string {
		return page.url.searchParams.get(name) ?? '';
	},

	getAll(name: string): string[] {
		return page.url.searchParams.getAll(name);
	},

	/** The first choice stands in for a missing or unknown value. */
	oneOf<Choice extends string>(name: string, choices: readonly Choice[]): Choice {
		return choices.find((choice) => choice === urlState.get(name)) ?? (choices[0] as Choice);
	},

	get pageNumber(): number {
		return /^[1-9]\d{0,5}$/.test(urlState.get('page')) ? Number(urlState.get('page')) : 1;
	},

	/** This page's address after the changes; null or '' removes a name. */
	href(changes: Params): string {
		const names = [...page.url.searchParams.keys()];
		const current = Object.fromEntries(names.map((name) => [name, urlState.getAll(name)]));
		return withParams(page.url.pathname, { ...current, ...changes });
	},

	/** Use `replace` while the user types, so that Back does not step through each letter. */
	set(changes: Params, { replace = false }: { replace?: boolean } = {}): Promise<void> {
		return goto(urlState.href(changes), { replaceState: replace, keepFocus: true, noScroll: true });
	}
};
