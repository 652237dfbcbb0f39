import { Parser, type Handler } from 'htmlparser2';
import { unreadable } from './read-errors';
import { countLineEnds } from './lines';
import { DEEPEST_NESTING, LONGEST_ROW, tooLong } from './table';
import type { TextFile } from './text';

export type Attributes = Record<string, string | undefined>;

export interface MarkupVisitor<Found> {
	/** Passed on, and emptied, after each chunk. */
	found: Found[];
	/** In HTML, the elements that hold others. Without this list, the text is XML. */
	containers?: string[];
	/** The outermost element's depth is 1. */
	open(name: string, attributes: Attributes, place: { line: number; depth: number }): void;
	text(text: string): void;
	close(name: string, place: { depth: number; isImplied: boolean }): void;
	end?(): void;
}

/** Old HTML leaves most elements open, and a parser would keep every one of them on its stack. */
class FlatHtmlParser extends Parser {
	constructor(
		handler: Partial<Handler>,
		private readonly containers: string[]
	) {
		super(handler);
	}

	protected override isVoidElement(name: string): boolean {
		return !this.containers.includes(name);
	}
}

/** Walks XML or HTML. The parser knows no DTDs, so no declared entity is fetched or expanded. */
export async function* walkMarkup<Found>(
	file: TextFile,
	visitor: MarkupVisitor<Found>
): AsyncGenerator<Found[]> {
	/** The text from the start of the latest element, which stands at `offset` and on `line`. */
	let held = '';
	let [offset, line, depth] = [0, 1, 0];

	const handler: Partial<Handler> = {
		onopentag(name, attributes) {
			const passed = Math.max(parser.startIndex - offset, 0);
			if (passed > LONGEST_ROW) throw tooLong(line);
			line += countLineEnds(held.slice(0, passed));
			[held, offset] = [held.slice(passed), offset + passed];
			if (++depth > DEEPEST_NESTING) throw unreadable(`Line ${line} is nested too deeply.`);
			visitor.open(name, attributes, { line, depth });
		},
		ontext: (text) => visitor.text(text),
		onclosetag: (name, isImplied) => visitor.close(name, { depth: depth--, isImplied })
	};
	const parser: Parser = visitor.containers
		? new FlatHtmlParser(handler, visitor.containers)
		: new Parser(handler, { xmlMode: true });

	for await (const chunk of file.chunks()) {
		held += chunk;
		parser.write(chunk);
		if (held.length > LONGEST_ROW) throw tooLong(line);
		yield visitor.found.splice(0);
	}
	parser.end();
	visitor.end?.();
	yield visitor.found.splice(0);
}
