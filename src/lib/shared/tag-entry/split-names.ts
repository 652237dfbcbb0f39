import { distinctNames } from '$lib/contract/names';
import { ENTITY, WIDE_MARKS } from '$lib/contract/separators';

const SEPARATORS = `,;|${WIDE_MARKS}\\t\\r\\n`;
const NAME = new RegExp(
	` *["“]([^"“”]+)["”] *(?=[${SEPARATORS}]|$)|(?:${ENTITY}|[^${SEPARATORS}])+`,
	'g'
);
/** Not `;` or `|`, so that suggestions can still offer a name such as `Steins;Gate`. */
const ENDING = new RegExp(`[,${WIDE_MARKS}] ?$`);

/** The names in a typed or pasted list. Double quotes keep a name with a separator together. */
export function splitNames(text: string): string[] {
	const names = [...text.matchAll(NAME)].map(([whole, quoted]) => quoted ?? whole);
	return distinctNames(names).filter(Boolean);
}

export function isList(text: string): boolean {
	return new RegExp(`[${SEPARATORS}]`).test(text);
}

/** Whether a comma was just typed to end a name, and not inside open quotes. */
export function endsName(text: string): boolean {
	return ENDING.test(text) && !/^ *["“][^"”]*$/.test(text);
}
