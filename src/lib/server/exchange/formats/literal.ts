import type { Span } from './table';

export interface Literal extends Span {
	kind: 'array' | 'object' | 'scalar';
	members: Member[];
}

/** A value, with its key if it has one. */
export interface Member extends Span {
	key?: Span;
	value: Literal;
}

const TOKEN =
	/\s*(u?"[^"\\]*(?:\\.[^"\\]*)*"|u?'[^'\\]*(?:\\.[^'\\]*)*'|[“”][^“”"]*[“”"]|[^\s,:[\]{}]+|\S)/sy;

/** Where the parts of a JSON or Python literal stand. The text must be known to parse. */
export function readLiteral(text: string, from = 0): Member {
	let token = '';
	let end = from;

	function advance(): void {
		TOKEN.lastIndex = end;
		token = TOKEN.exec(text)?.[1] ?? '';
		if (token) end = TOKEN.lastIndex;
	}

	function member(): Member {
		const first = literal();
		if (token !== ':') return { start: first.start, end: first.end, value: first };
		advance();
		const value = literal();
		return { start: first.start, end: value.end, key: first, value };
	}

	function literal(): Literal {
		const start = end - token.length;
		const kind = token === '[' ? 'array' : token === '{' ? 'object' : 'scalar';
		const members: Member[] = [];
		if (kind !== 'scalar') {
			advance();
			while (token && token !== ']' && token !== '}') {
				if (token === ',') advance();
				else members.push(member());
			}
		}
		const found: Literal = { kind, start, end, members };
		advance();
		return found;
	}

	advance();
	return member();
}
