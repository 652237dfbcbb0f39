import type { TagGroup } from '$lib/contract/tag';

const WORDS = { group: 'group', one: 'at most one', required: 'required', hidden: 'not suggested' };
export const GROUP_SETTINGS = Object.values(WORDS);

/** "group, at most one, required" */
export function writeGroup({ at_most_one, required, suggest }: TagGroup): string {
	const said = [true, at_most_one, required, !suggest];
	return GROUP_SETTINGS.filter((_, at) => said[at]).join(', ');
}

/** Undefined unless each part is one of the settings. */
export function readGroup(text: string): TagGroup | undefined {
	const parts = text.split(/[,;|]/).map((part) => part.trim().toLowerCase());
	if (!parts.every((part) => GROUP_SETTINGS.includes(part))) return undefined;
	const has = (word: string): boolean => parts.includes(word);
	return {
		at_most_one: has(WORDS.one),
		required: has(WORDS.required),
		suggest: !has(WORDS.hidden)
	};
}
