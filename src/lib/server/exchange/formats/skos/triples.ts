import type { Transform } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import { StreamParser, type Quad } from 'n3';
import { RdfXmlParser } from 'rdfxml-streaming-parser';
import { UNKNOWN_BASE } from '$lib/contract/skos';
import { unreadable } from '../read-errors';
import { DEEPEST_NESTING, LONGEST_ROW } from '../table';
import type { TextFile } from '../text';

export type Syntax = 'Turtle' | 'RDF/XML';

const OWN_ENTITIES =
	'This file uses XML entities of its own, which are never expanded. Save the vocabulary as Turtle.';

class PlainRdfXmlParser extends RdfXmlParser {
	#depth = 0;

	protected override onTag(...tag: Parameters<RdfXmlParser['onTag']>): void {
		if (++this.#depth > DEEPEST_NESTING) throw new Error('Its elements are nested too deeply.');
		super.onTag(...tag);
	}

	protected override onCloseTag(): void {
		this.#depth--;
		super.onCloseTag();
	}

	/** The parser would learn the entities that are declared here. */
	protected override onDoctype(): void {}
}

/** Shows each statement, with the line that the parser was reading. */
export async function eachTriple(
	text: TextFile,
	syntax: Syntax,
	visit: (triple: Quad, line: number) => void
): Promise<void> {
	const parser = (syntax === 'Turtle'
		? new StreamParser({ baseIRI: UNKNOWN_BASE })
		: new PlainRdfXmlParser({
				baseIRI: UNKNOWN_BASE,
				trackPosition: true,
				validateUri: false,
				allowDuplicateRdfIds: true
			})) as unknown as Transform;
	let [line, sinceTriple, tail] = [1, 0, ''];
	let failure: Error | undefined;
	parser.on('error', (error) => (failure ??= error));
	parser.on('data', (triple: Quad) => {
		sinceTriple = 0;
		visit(triple, line);
	});
	const ended = new Promise((resolve) => parser.on('end', resolve).on('error', resolve));
	// Some faults are thrown rather than sent as an event.
	const attempt = (step: () => unknown): void => {
		try {
			if (!failure) step();
		} catch (error) {
			failure ??= error as Error;
		}
	};
	// The stream must be flowing, or the statements would come after their lines have passed.
	await setImmediate();

	for await (const chunk of text.chunks()) {
		for (const piece of chunk.split(/(?<=\n)/)) {
			sinceTriple += piece.length;
			attempt(() => parser.write(piece));
			if (piece.endsWith('\n')) line++;
		}
		await setImmediate();
		if (failure) break;
		if (sinceTriple > LONGEST_ROW) throw unreadable(`A value before line ${line} is over 8 MB.`);
		tail = (tail + chunk).trimEnd().slice(-2_000);
	}
	attempt(() => parser.end());
	if (!failure) await ended;
	if (failure?.message.includes('undefined entity')) throw unreadable(OWN_ENTITIES);
	if (failure) throw unreadable(`This is not valid ${syntax}: ${failure.message.slice(0, 200)}`);
	// The XML parser does not look at the end, and half a vocabulary must not pass for the whole.
	if (syntax === 'RDF/XML' && !/<\/[\w.-]*:?RDF\s*>/.test(tail))
		throw unreadable('The file is incomplete. Export it again.');
}
