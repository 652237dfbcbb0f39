import { distinctNames } from '$lib/contract/names';

const SEPARATORS = ',，\\t\\r\\n';
const NAME = new RegExp(` *["“]([^"“”]+)["”] *(?=[${SEPARATORS}]|$)|[^${SEPARATORS}]+`, 'g');

/** The names in a typed or pasted list. Double quotes keep a name with a comma together. */
export function splitNames(text: string): string[] {
	const names = [...text.matchAll(NAME)].map(([whole, quoted]) => quoted ?? whole);
	return distinctNames(names).filter(Boolean);
}

export function isList(text: string): boolean {
	return new RegExp(`[${SEPARATORS}]`).test(text);
}

/** Whether a comma was just typed to end a name, and not inside open quotes. */
export function endsName(text: string): boolean {
	return /[,，] ?$/.test(text) && !/^ *["“][^"”]*$/.test(text);
}
