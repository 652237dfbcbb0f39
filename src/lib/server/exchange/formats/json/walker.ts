import { unreadable } from '../read-errors';
import { countLineEnds } from '../lines';
import { DEEPEST_NESTING, LONGEST_ROW, tooLong, type Span } from '../table';
import type { TextFile } from '../text';

/** An array or an object, and the keys that lead to it. */
export interface Container {
	/** Null inside an array, or deeper than records are looked for. */
	path: string[] | null;
	isArray: boolean;
	line: number;
	/** In characters; known once it has closed. */
	size: number;
	commas: number;
	objects: number;
	arrays: number;
}

interface Member extends Span {
	text: string;
	line: number;
	container: Container;
}

interface Visitor {
	/** What is in an array then has the array's path. */
	entersArrays?: boolean;
	/** Picks the containers whose members are wanted, each as the text between two commas. */
	wants?(container: Container): boolean;
	closed?(container: Container): void;
}

const DEEPEST_PATH = 4;

export async function* walkJson(file: TextFile, visitor: Visitor): AsyncGenerator<Member[]> {
	const walker = new JsonWalker(visitor);
	for await (const chunk of file.chunks()) yield walker.read(chunk);
	walker.end();
}

/**
 * Follows the brackets of a JSON text, a chunk at a time, and leaves values to `JSON.parse`. So one
 * faulty record costs only itself, and each is known by its line.
 */
export class JsonWalker {
	readonly #open: Container[] = [];
	readonly #found: Member[] = [];
	#wanted: Container | undefined;
	/** The text from the start of the member or the key being read. */
	#held = '';
	#heldLine = 1;
	#offset = 0;
	#line = 1;
	#previous = '';
	#inString = false;
	#isEscaped = false;
	#hasEnded = false;

	constructor(private readonly visitor: Visitor) {}

	read(chunk: string): Member[] {
		let from = 0;
		const take = (at: number): string => {
			const text = this.#held + chunk.slice(from, at);
			[this.#held, from] = ['', at + 1];
			return text;
		};
		for (let at = 0; at < chunk.length; at++) {
			const character = chunk[at] as string;
			if (this.#inString) this.#inText(character);
			else if (character <= ' ') {
				if (character === '\r' || (character === '\n' && this.#previous !== '\r')) this.#line++;
			} else if (this.#hasEnded) throw this.#broken('more text follows the end of the data');
			else if (character === '"') this.#inString = true;
			else if (character === '{' || character === '[') {
				this.#enter(character === '[', this.#offset + at, this.#wanted ? null : take(at));
			} else if (character === ',' || character === '}' || character === ']') {
				const isBoundary = !this.#wanted || this.#wanted === this.#open.at(-1);
				if (isBoundary) this.#endMember(take(at), this.#offset + at, character !== ',');
				if (character === ',') (this.#open.at(-1) as Container).commas++;
				else this.#leave(character === ']', this.#offset + at);
			}
			this.#previous = character;
		}
		this.#held += chunk.slice(from);
		this.#offset += chunk.length;
		if (this.#held.length > LONGEST_ROW) throw tooLong(this.#heldLine);
		return this.#found.splice(0);
	}

	end(): void {
		const last = this.#open.at(-1);
		if (last) throw this.#broken(`it ends before the bracket on line ${last.line} is closed`);
	}

	#inText(character: string): void {
		if (this.#isEscaped) this.#isEscaped = false;
		else if (character === '\\') this.#isEscaped = true;
		else if (character === '"') this.#inString = false;
		else if (character === '\n') throw this.#broken('a quotation mark is never closed');
	}

	#enter(isArray: boolean, offset: number, lead: string | null): void {
		const parent = this.#open.at(-1);
		if (parent) parent[isArray ? 'arrays' : 'objects']++;
		const path = parent ? this.#pathWithin(parent, lead) : [];
		const counts = { size: -offset, commas: 0, objects: 0, arrays: 0 };
		const container = { path, isArray, line: this.#line, ...counts };
		if (this.#open.push(container) > DEEPEST_NESTING) throw this.#broken('it is nested too deeply');
		if (lead === null) return;
		this.#heldLine = this.#line;
		if (path && this.visitor.wants?.(container)) this.#wanted = container;
	}

	#pathWithin({ path, isArray }: Container, lead: string | null): string[] | null {
		if (!path || lead === null || path.length >= DEEPEST_PATH) return null;
		if (isArray) return this.visitor.entersArrays ? path : null;
		return [...path, lead.trim().replace(/^"|"\s*:$/g, '')];
	}

	#endMember(text: string, boundary: number, isLast: boolean): void {
		if (text.length > LONGEST_ROW) throw tooLong(this.#heldLine);
		const blank = text.length - text.trimStart().length;
		if (this.#wanted && blank < text.length) {
			const line = this.#heldLine + countLineEnds(text.slice(0, blank));
			const from = boundary - text.length;
			const start = this.#wanted.commas > 0 ? from - 1 : from;
			const end = isLast ? from + text.trimEnd().length : boundary;
			this.#found.push({ text, line, container: this.#wanted, start, end });
		}
		this.#heldLine = this.#line;
	}

	#leave(isArray: boolean, offset: number): void {
		const container = this.#open.pop();
		if (container?.isArray !== isArray) {
			throw this.#broken(`the bracket on line ${container?.line} is never closed`);
		}
		container.size += offset;
		if (container === this.#wanted) this.#wanted = undefined;
		this.#hasEnded = this.#open.length === 0;
		this.visitor.closed?.(container);
	}

	#broken(why: string): Error {
		return unreadable(`The JSON breaks off on line ${this.#line}: ${why}.`);
	}
}
