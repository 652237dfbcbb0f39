import { normalizeEncoding, TextDecoder } from '@exodus/bytes/encoding.js';
import { getEncoding } from 'encoding-sniffer';
import type { ImportOptions } from '$lib/contract/import';
import { quoted } from '$lib/contract/wording';
import { linesOf } from './lines';
import { unclear } from './read-errors';
import type { Upload } from './upload';
import { drain, type Table } from './table';

export interface TextFile {
	encoding: string;
	/** The first chunk. */
	head: string;
	chunks(): AsyncIterable<string>;
}

/** One format of text. */
export interface TextReader {
	recognises(head: string, options: ImportOptions): boolean;
	open(text: TextFile, options: ImportOptions): Table | Promise<Table>;
}

/** In the chosen encoding, else that of the byte-order mark or the declaration, else UTF-8. */
export async function openText(upload: Upload, chosen?: string): Promise<TextFile> {
	const start = await upload.read(0);
	// Only markup can declare an encoding. A table's cell may well hold a `<meta charset>`.
	const maxBytes = /^\s*</.test(start.toString('latin1', 0, 100)) ? 1_024 : 3;
	const label = chosen ?? getEncoding(start, { defaultEncoding: 'utf-8', maxBytes });
	const encoding = normalizeEncoding(label);
	if (!encoding || encoding === 'replacement') {
		throw unclear('encoding', `${quoted(label)} is not an encoding. Try utf-8 or windows-1252.`);
	}
	const head = new TextDecoder(encoding).decode(start, { stream: true });
	return { encoding, head, chunks: () => decoded(upload, encoding) };
}

/** Checks the whole file first, so that no other complaint is made about text that is garbled. */
export async function requireValid(upload: Upload, text: TextFile): Promise<void> {
	if (/^\s*.*\0/.test(text.head)) {
		throw unclear(
			'encoding',
			'This is either not a text file, or UTF-16 with no byte-order mark. Save it as UTF-8, or choose its encoding (encoding=utf-16le).'
		);
	}
	const line = await invalidLine(upload, text);
	if (!line) return;
	throw unclear(
		'encoding',
		`Line ${line} is not valid ${text.encoding.toUpperCase()}. Save the file as UTF-8, or choose its encoding (encoding=windows-1252).`
	);
}

/**
 * Whether a file needs no one to name its encoding: it has a byte-order mark, or its first line
 * beyond ASCII is valid as it stands. Reading such a file in an earlier one's code page would garble it.
 */
export async function showsItsEncoding(upload: Upload): Promise<boolean> {
	const text = await openText(upload);
	const withMark = { chunks: () => decoded(upload, text.encoding, { ignoreBOM: true }) };
	const line = await firstLine(withMark, /\P{ASCII}/u);
	return line !== undefined && line !== (await invalidLine(upload, text));
}

async function* decoded(
	upload: Upload,
	encoding: string,
	options?: TextDecoderOptions
): AsyncGenerator<string> {
	const decoder = new TextDecoder(encoding, options);
	for await (const bytes of upload.chunks()) yield decoder.decode(bytes, { stream: true });
	yield decoder.decode();
}

async function invalidLine(upload: Upload, text: TextFile): Promise<number | undefined> {
	try {
		await drain(decoded(upload, text.encoding, { fatal: true }));
	} catch (error) {
		if (!(error instanceof TypeError)) throw error;
		return firstLine(text, /\uFFFD/);
	}
}

async function firstLine(
	text: Pick<TextFile, 'chunks'>,
	pattern: RegExp
): Promise<number | undefined> {
	for await (const lines of linesOf(text)) {
		const found = lines.find((each) => pattern.test(each.text));
		if (found) return found.line;
	}
}
