import { LIMITS } from './limits';
import { nameProblem, tidyName } from './names';
import { counted } from './wording';
import { z } from './zod';

/** PostgreSQL cannot store a NUL or half of a surrogate pair. */
const UNSTORABLE = /[\0\p{Cs}]/gu;

export function isStorable(text: string): boolean {
	return text.search(UNSTORABLE) < 0;
}

/** For text that cannot be refused, such as another service's. */
export function toStorable(text: string): string {
	return text.replace(UNSTORABLE, '\uFFFD');
}

/** A UTF-16 unit takes at most three bytes, so short text need not be encoded. */
function fitsBytes(text: string, most: number): boolean {
	return text.length * 3 <= most || new TextEncoder().encode(text).length <= most;
}

export function storableText(label: string, most: number): z.ZodString {
	return z
		.string({ error: `${label} must be given as text.` })
		.max(most, `${label} can have at most ${counted(most, 'character')}.`)
		.refine(isStorable, `${label} contains a character that cannot be stored.`);
}

export const tagName = z
	.string({ error: 'A tag name must be given as text.' })
	.superRefine((text, context) => {
		const message = nameProblem(text);
		if (message) context.addIssue({ code: 'custom', message });
	})
	.overwrite(tidyName);

export const tagNames = z
	.array(tagName)
	.max(LIMITS.tagsPerItem, `An item can have at most ${counted(LIMITS.tagsPerItem, 'tag')}.`);

export const recordId = storableText('An id', 255).min(1, 'An id cannot be empty.');
export const occLock = z.int({ error: 'Give the version that was read, as occ_lock.' }).min(0);
export const searchText = storableText('A search', 1_000);
export const description = storableText('A description', LIMITS.descriptionLength).trim();
export const reason = storableText('A reason', LIMITS.reasonLength).trim();

export const itemType = storableText('A type', LIMITS.itemTypeLength)
	.trim()
	.min(1, 'A type cannot be empty.');
export const itemTitle = storableText('A title', LIMITS.itemTitleLength).trim();
export const itemUrl = storableText('A URL', LIMITS.itemUrlLength).trim();
/** Saving a file on Windows changes its line ends, which must not count as a new description. */
const withLineFeeds = (text: string): string => text.replace(/\r\n?/g, '\n');
export const itemDescription = storableText('A description', LIMITS.itemDescriptionLength)
	.trim()
	.overwrite(withLineFeeds);
export const DESCRIPTIONS_CUT = `Of a longer description, the first ${counted(LIMITS.itemDescriptionLength, 'character')} are kept.`;
/** As much of a file's or a source's description as is kept. It cuts no character in two. */
export function firstOfDescription(text: string): string {
	return withLineFeeds(text)
		.trim()
		.slice(0, LIMITS.itemDescriptionLength)
		.replace(/\p{Cs}$/u, '')
		.trimEnd();
}
export const itemRef = storableText('A reference', LIMITS.itemRefBytes)
	.trim()
	.min(1, 'A reference cannot be empty.')
	.refine(
		(ref) => fitsBytes(ref, LIMITS.itemRefBytes),
		`A reference can have at most ${counted(LIMITS.itemRefBytes, 'byte')}.`
	);

export const ruleName = storableText('A rule’s name', 100)
	.trim()
	.regex(/^\P{Cc}*$/u, 'A rule’s name cannot contain control characters.');

export const sourceName = storableText('A source’s name', 100)
	.trim()
	.min(1, 'Give the source a name.')
	.regex(/^\P{Cc}*$/u, 'A source’s name cannot contain control characters.');
