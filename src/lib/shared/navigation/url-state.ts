import type { ZodType } from 'zod';
import { searchText } from '$lib/contract/fields';
import { goto } from '$app/navigation';
import { page } from '$app/state';
import { withParams, type Params } from '../api/client';

/** Past the end of any list, and within what the server takes. */
const HIGHEST_PAGE = 999_999;

/** The state kept in the address's query. Reads are reactive. */
export const urlState = {
	/** A value that the server would refuse, by this schema, counts as missing. */
	get(name: string, schema?: ZodType): string {
		return urlState.getAll(name, schema)[0] ?? '';
	},

	getAll(name: string, schema: ZodType = searchText): string[] {
		return page.url.searchParams.getAll(name).filter((value) => schema.safeParse(value).success);
	},

	/** The first choice stands in for a missing or unknown value. */
	oneOf<Choice extends string>(
		name: string,
		options: readonly (Choice | { value: Choice })[]
	): Choice {
		const choices = options.map((option) => (typeof option === 'string' ? option : option.value));
		return choices.find((choice) => choice === urlState.get(name)) ?? (choices[0] as Choice);
	},

	get pageNumber(): number {
		const text = urlState.get('page');
		return /^[1-9]\d*$/.test(text) ? Math.min(Number(text), HIGHEST_PAGE) : 1;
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
	},

	/** Changes what a list shows, which starts it again from its first page. */
	setFilter(changes: Params, options?: { replace: boolean }): void {
		void urlState.set({ ...changes, page: null }, options);
	}
};

/** A page past the end is replaced in the browser's history, or Back would bounce off it. */
export function turnToPage(number: number, isCorrection = false): void {
	void urlState.set({ page: number > 1 ? number : null }, { replace: isCorrection });
	document.querySelector('main')?.scrollTo(0, 0);
}
