import { posix } from 'node:path';
import { promisify } from 'node:util';
import { Parser } from 'htmlparser2';
import yauzl, { type Entry, type Options, type ZipFile } from 'yauzl';
import { LIMITS } from '$lib/contract/limits';
import { AppError } from '$lib/server/platform/errors';
import { unreadable } from '../read-errors';
import type { Upload } from '../upload';
import { DEEPEST_NESTING, drain, LONGEST_ROW } from '../table';

const MOST_PARTS = 10_000;
const openZip = promisify<number, Options, ZipFile>(yauzl.fromFd);

/**
 * Element names come without their namespace prefix. `close` has the element's own text. `start`
 * and `end` are places in the part's text: `open` has those of the start tag, and `close` the element's end.
 */
interface XmlVisitor {
	open?(
		name: string,
		attributes: Record<string, string | undefined>,
		start: number,
		end: number
	): void;
	close?(name: string, text: string, end: number): void;
}

/** The XML parts inside a workbook, each unpacked as a stream. */
export class Archive {
	private constructor(
		private readonly upload: Upload,
		private readonly zip: ZipFile,
		private readonly parts: Map<string, Entry>
	) {}

	static async open(upload: Upload): Promise<Archive> {
		const parts = new Map<string, Entry>();
		// The upload closes the file. The library stops a part that outgrows its declared size.
		const zip = await openZip(upload.file.fd, { autoClose: false }).catch(damaged);
		if (zip.entryCount > MOST_PARTS) damaged();
		await new Promise((resolve, reject) => {
			zip.on('entry', (entry: Entry) => parts.set(entry.fileName.toLowerCase(), entry));
			zip.on('end', resolve).on('error', reject);
		}).catch(damaged);
		const size = [...parts.values()].reduce((sum, part) => sum + part.uncompressedSize, 0);
		if (size > LIMITS.importBytes) throw unpacksTooLarge();
		return new Archive(upload, zip, parts);
	}

	get entries(): Entry[] {
		return [...this.parts.values()];
	}

	async *unpack(part: Entry): AsyncGenerator<Buffer> {
		yield* await promisify(this.zip.openReadStream.bind(this.zip))(part);
	}

	/** Pauses after each chunk, so that the caller can pass on what it found. */
	stream(path: string, visitor: XmlVisitor): AsyncGenerator<void> {
		return parse(this.#text(path), visitor);
	}

	async read(path: string, visitor: XmlVisitor): Promise<void> {
		await drain(this.stream(path, visitor));
	}

	/** Only what follows an element, which is passed over much faster than it could be parsed. */
	async readAfter(path: string, element: string, visitor: XmlVisitor): Promise<void> {
		const end = new RegExp(`</(\\w{1,20}:)?${element}>`);
		async function* rest(chunks: AsyncIterable<string>): AsyncGenerator<string> {
			let passed: string | undefined = '';
			for await (const chunk of chunks) {
				const text: string = (passed ?? '') + chunk;
				const at: number = passed === undefined ? 0 : text.search(end);
				passed = at < 0 ? text.slice(-element.length - 25) : undefined;
				if (at >= 0) yield text.slice(at);
			}
		}
		await drain(parse(rest(this.#text(path)), visitor));
	}

	/** What a part refers to. `type` is the last word of the relationship's type. */
	async relationships(path: string): Promise<{ id: string; type: string; target: string }[]> {
		const found: { id: string; type: string; target: string }[] = [];
		await this.read(`${posix.dirname(path)}/_rels/${posix.basename(path)}.rels`, {
			open(_, { Id: id, Type = '', Target: target = '' }) {
				if (id) found.push({ id, type: posix.basename(Type), target });
			}
		});
		return found;
	}

	async *#text(path: string): AsyncGenerator<string> {
		const part = this.parts.get(path.toLowerCase());
		if (!part) return;
		try {
			const decoder = new TextDecoder();
			for await (const chunk of this.unpack(part)) {
				this.upload.stopIfAbandoned?.();
				yield decoder.decode(chunk, { stream: true });
			}
		} catch (error) {
			if (error instanceof AppError) throw error;
			damaged();
		}
	}
}

async function* parse(chunks: AsyncIterable<string>, visitor: XmlVisitor): AsyncGenerator<void> {
	let [length, lastStart, depth] = [0, 0, 0];
	const parser = xmlParser({
		open(name, attributes, start, end) {
			if (++depth > DEEPEST_NESTING) damaged();
			lastStart = start;
			visitor.open?.(name, attributes, start, end);
		},
		close(name, text, end) {
			depth--;
			visitor.close?.(name, text, end);
		}
	});
	for await (const chunk of chunks) {
		parser.write(chunk);
		// The parser holds an element's text until the next element.
		if ((length += chunk.length) - lastStart > LONGEST_ROW) throw cellTooLong();
		yield;
	}
	if (depth > 0) damaged();
}

export function xmlParser(visitor: XmlVisitor): Parser {
	const local = (name: string): string => name.slice(name.indexOf(':') + 1);
	let text = '';
	const parser: Parser = new Parser(
		{
			onopentag(name, attributes) {
				text = '';
				visitor.open?.(local(name), attributes, parser.startIndex, parser.endIndex + 1);
			},
			ontext: (more) => (text += more),
			onclosetag: (name) => visitor.close?.(local(name), text, parser.endIndex + 1)
		},
		{ xmlMode: true }
	);
	return parser;
}

export function cellTooLong(): AppError {
	return unreadable('A cell of the workbook is longer than the limit of 8 MB for a row.');
}

export function unpacksTooLarge(): AppError {
	return new AppError('IMPORT_UNPACKS_TOO_LARGE', {
		limit: `${LIMITS.importBytes / 1024 ** 2} MB`
	});
}

function damaged(): never {
	throw unreadable('The workbook is damaged. Open it in a spreadsheet program and save it again.');
}
