/** Which characters a JSON text escapes although it need not. */
export interface Escaping {
	/** Asked of each character beyond ASCII. */
	escapes?(character: string): boolean;
	/** Escapes that were seen, by the character that they stand for. */
	seen?: Map<string, string>;
}

const ESCAPE = /\\(?:u[\da-f]{4}|.)/gi;

export function jsonString(text: string, { escapes, seen }: Escaping = {}): string {
	const units = (character: string): string[] => character.split('');
	const asCode = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
	const written = [...text].map((character) => {
		const isEscaped =
			seen?.has(character.charAt(0)) || (character > '\x7f' && escapes?.(character));
		if (!isEscaped) return JSON.stringify(character).slice(1, -1);
		return units(character)
			.map((unit) => seen?.get(unit) ?? asCode(unit))
			.join('');
	});
	return `"${written.join('')}"`;
}

/** The text must be valid JSON. */
export function escapesIn(json: string): Map<string, string> {
	return new Map(json.match(ESCAPE)?.map((escape) => [JSON.parse(`"${escape}"`), escape]));
}
