import type { Content } from '../bytes/passages';
import type { Escaping } from '../cells/json-string';
import type { FilledField } from './members';
import { isBlank } from './tags';
import type { JsonText } from './text';

interface Sample {
	record: JsonText;
	ref: string;
}

/** The first character beyond ASCII, as itself or as an escape. */
const BEYOND_ASCII = /[^\0-\x7f\uFEFF]|(?<!\\)\\u(?!00[0-7])[\da-f]{4}/i;

/** Python escapes all that is not ASCII, PHP the slash too, and Go the marks of HTML. */
export async function escapingOf(
	{ encoding, chunks }: Content,
	seen: Map<string, string>
): Promise<Escaping> {
	const decode = encoding.decoder();
	let first: string | undefined;
	for await (const bytes of chunks()) {
		first = BEYOND_ASCII.exec(decode(bytes))?.[0];
		if (first) break;
	}
	const isAscii = first?.startsWith('\\') ?? false;
	return { seen, escapes: (character) => isAscii || !encoding.holds(character) };
}

/** A filled tags field, and if possible one that shows what stands between two tags. */
export function modelOf(samples: Sample[], column: string): FilledField | undefined {
	const filled = samples.flatMap(({ record, ref }) => {
		const value = record.fieldOf(column);
		return value && !isBlank(record, value) ? [{ record, ref, value }] : [];
	});
	return filled.find(({ value }) => value.members.length > 1) ?? filled[0];
}
