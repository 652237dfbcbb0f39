import { LIMITS } from './limits';

/** Tidy ASCII, as most names are, needs no normalising. */
export function isPlain(text: string): boolean {
	return !/[^ -~]|^ | $| {2}/.test(text);
}

/** The spelling that is stored and shown. */
export function tidyName(text: string): string {
	if (isPlain(text)) return text;
	return text.normalize('NFC').trim().replace(/\s+/g, ' ');
}

/** Two texts are the same tag exactly when their keys are equal. */
export function nameKey(text: string): string {
	if (isPlain(text)) return text.toLowerCase();
	// Lower-casing picks a sigma by its place in the word, and can undo composition.
	return tidyName(text).toLowerCase().replaceAll('ς', 'σ').normalize('NFC');
}

/** `$archived` is a system tag; `$10 deals` is not. */
export function isSystemName(text: string): boolean {
	return /^\$\p{L}/u.test(text.trim());
}

/** Why a text cannot be a tag name, as a sentence for the user, or null when it can. */
export function nameProblem(text: string): string | null {
	if (/[\p{Cc}\p{Cs}]/u.test(text)) return 'A tag name cannot contain control characters.';
	const name = tidyName(text);
	if (!/[^\s\p{Default_Ignorable_Code_Point}]/u.test(name)) return 'A tag name cannot be empty.';
	if (name.length > LIMITS.tagLength && [...name].length > LIMITS.tagLength) {
		return `A tag name can have at most ${LIMITS.tagLength} characters.`;
	}
	return null;
}

/** Drops repeats of a name, keeping its first spelling. */
export function distinctNames(names: Iterable<string>): string[] {
	const byKey = new Map<string, string>();
	for (const name of names) {
		const key = nameKey(name);
		if (!byKey.has(key)) byKey.set(key, tidyName(name));
	}
	return [...byKey.values()];
}
