import { quoted } from '$lib/contract/wording';
import { Refusal } from '../refusal';
import { jsonString } from './json-string';
import { joinPieces, type Frame, type Piece } from './pieces';
import type { KnownObjects } from './known-objects';
import { newObject } from './tag-object';

/** What PostgreSQL and a hand-written list leave without quotes. */
const BARE = { braces: /^\p{L}[^\s"\\{},]*$/u, brackets: /^[^"'[{,][^,]*$/ };
const KEYWORD = /^(null|true|false)$/i;

/** A name as a member of a JSON, Python, PostgreSQL or R list, written like the models. */
export function listMember(
	name: string,
	frame: Frame,
	models: Piece[],
	{ replaced, objects }: { replaced?: Piece; objects?: KnownObjects }
): string {
	const tags = models.filter(({ id }) => id !== undefined);
	const model = replaced ?? tags[0];
	const inBraces = frame.open.includes('{');
	const written = (/^\{\s*u?'/.test(model?.text ?? '') ? pythonString : jsonString)(name);
	const known = objects?.write(name, written, model, replaced);
	if (known) return known;
	if (model?.text.startsWith('{')) return newObject(model, replaced !== undefined, written);
	// Python puts double quotes around a name that holds an apostrophe, so such a one shows nothing.
	const telling = tags.find(({ text }) => !/^u?".*'/s.test(text))?.text ?? '"';
	const prefix = /^u['"]/.test(telling) ? 'u' : '';
	if (telling.startsWith(`${prefix}'`)) return prefix + pythonString(name);
	if (inBraces) return BARE.braces.test(name) && !KEYWORD.test(name) ? name : jsonString(name);
	if (/^u?"|^[\d.-]+$/.test(telling)) {
		const isAscii = tags.some(({ text }) => /\\u(?!00[0-7])/.test(text));
		return prefix + jsonString(name, { escapes: () => isAscii });
	}
	if (BARE.brackets.test(name)) return name;
	throw new Refusal(`${quoted(name)} needs quotes, and this file’s lists have none.`);
}

export function joinLiteral(pieces: Piece[], frame: Frame): string {
	const [open, close] = [frame.open.trim(), frame.close.trim()];
	// Empty round brackets would be read as a tag.
	if (pieces.length === 0) return close.endsWith(')') ? '' : open.charAt(0) + close.slice(-1);
	// Without a comma, Python takes round brackets for no tuple.
	const needsComma = pieces.length === 1 && open === '(' && close === ')';
	return joinPieces(pieces, needsComma ? { ...frame, close: `,${frame.close}` } : frame);
}

function pythonString(name: string): string {
	const text = name.replaceAll('\\', '\\\\');
	return name.includes("'") && !name.includes('"')
		? `"${text}"`
		: `'${text.replaceAll("'", "\\'")}'`;
}
