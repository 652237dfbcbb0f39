import type { Readable } from 'node:stream';
import { promisify } from 'node:util';
import { Parser } from 'htmlparser2';
import yauzl, { type Entry, type Options, type ZipFile } from 'yauzl';
import { LIMITS } from '$lib/contract/limits';
import { AppError } from '$lib/server/platform/errors';
import { unreadable } from '../refusals';
import type { Upload } from '../upload';

const MOST_PARTS = 10_000;
const openZip = promisify<number, Options, ZipFile>(yauzl.fromFd);

/**
 * Element names come without their namespace prefix. `close` has the element's own text. `start`
 * and `end` place the element, with its tags, in the part's text.
 */
export interface XmlVisitor {
	open?(name: string, attributes: Record<string, string | undefined>, start: number): void;
	close?(name: string, text: string, end: number): void;
}

/** The XML parts inside a workbook, each unpacked as a stream. */
export class Archive {
	private constructor(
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
		if (size > LIMITS.importBytes) {
			throw new AppError('IMPORT_UNPACKS_TOO_LARGE', {
				limit: `${LIMITS.importBytes / 1024 ** 2} MB`
			});
		}
		return new Archive(zip, parts);
	}

	get entries(): Entry[] {
		return [...this.parts.values()];
	}

	unpack(part: Entry): Promise<Readable> {
		return promisify(this.zip.openReadStream.bind(this.zip))(part);
	}

	/** Pauses after each chunk, so that the caller can pass on what it found. */
	async *stream(path: string, visitor: XmlVisitor): AsyncGenerator<void> {
		const part = this.parts.get(path.toLowerCase());
		if (!part) return;
		const parser = xmlParser(visitor);
		try {
			const bytes = await this.unpack(part);
			const decoder = new TextDecoder();
			for await (const chunk of bytes) {
				parser.write(decoder.decode(chunk, { stream: true }));
				yield;
			}
		} catch {
			damaged();
		}
		parser.end();
	}

	async read(path: string, visitor: XmlVisitor): Promise<void> {
		const chunks = this.stream(path, visitor);
		while (!(await chunks.next()).done);
	}
}

export function xmlParser(visitor: XmlVisitor): Parser {
	const local = (name: string): string => name.slice(name.indexOf(':') + 1);
	let text = '';
	const parser: Parser = new Parser(
		{
			onopentag(name, attributes) {
				text = '';
				visitor.open?.(local(name), attributes, parser.startIndex);
			},
			ontext: (more) => (text += more),
			onclosetag: (name) => visitor.close?.(local(name), text, parser.endIndex + 1)
		},
		{ xmlMode: true }
	);
	return parser;
}

function damaged(): never {
	throw unreadable('The workbook is damaged. Open it in a spreadsheet program and save it again.');
}
