import { replaceInvisible } from './text-keys';

export interface Invisible {
	at: number;
	character: string;
	/** As Unicode numbers it: U+200B. */
	code: string;
}

export function invisibleIn(text: string): Invisible[] {
	const found: Invisible[] = [];
	replaceInvisible(text, (character, at) => {
		const digits = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
		found.push({ at, character, code: `U+${digits}` });
		return '';
	});
	return found;
}

/** Emoji carry a variation selector, and Persian and Indic spelling uses joiners. Those are meant. */
export function strayIn(text: string): Invisible[] {
	return invisibleIn(text).filter(({ at, character }) => {
		const followsOtherScript = /[^\p{Script=Latin}\s\p{P}]$/u.test(text.slice(0, at));
		return !followsOtherScript || !/\p{Join_Control}|\p{Variation_Selector}/u.test(character);
	});
}
