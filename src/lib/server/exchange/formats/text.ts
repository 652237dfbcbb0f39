import { normalizeEncoding, TextDecoder } from '@exodus/bytes/encoding.js';
import { getEncoding } from 'encoding-sniffer';
import type { ImportOptions } from '$lib/contract/import';
import { quoted } from '$lib/contract/wording';
import { Encoding } from './bytes/encoding';
import { unclear } from './read-errors';
import type { Upload } from './upload';
import { drain, type Table } from './table';

/** In these, short words are often valid UTF-8 by chance, so a single line shows nothing. */
const MULTI_BYTE = /^(utf-|gb|big5|euc-|shift_jis|iso-2022)/;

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
	// Most code pages accept any bytes, so they would garble UTF-8 with no error.
	const isMisnamed = !text.encoding.startsWith('utf-') && (await isMostlyUtf8(upload));
	const line = await invalidLine(upload, isMisnamed ? 'utf-8' : text.encoding);
	if (!line && !isMisnamed) return refuseMixed(upload, text.encoding);
	const problem = !line
		? `This file is in UTF-8, not ${text.encoding}. Choose that encoding (encoding=utf-8).`
		: isMisnamed || (text.encoding === 'utf-8' && (await isMostlyUtf8(upload)))
			? `Line ${line} is not valid UTF-8, though most of the file is. Correct it, and save the file as UTF-8.`
			: `Line ${line} is not valid ${text.encoding.toUpperCase()}. Save the file as UTF-8, or choose its encoding (encoding=windows-1252).`;
	throw unclear('encoding', problem);
}

/** Rows in UTF-8 that were added to a file in a code page would be garbled with no error. */
async function refuseMixed(upload: Upload, encoding: string): Promise<void> {
	if (MULTI_BYTE.test(encoding)) return;
	const codePage = new Encoding(encoding);
	// “É’” is valid UTF-8 too, but for a stray letter of another alphabet.
	const isUtf8 = (text: string): boolean =>
		!text.includes('\uFFFD') &&
		(/\P{ASCII}{3}|[^\0-\u1FFF]/u.test(text) ||
			(text.match(/\P{ASCII}/gu) ?? []).some((character) => codePage.holds(character)));
	const line = await firstLine(decoded(upload, 'utf-8'), isUtf8);
	if (!line) return;
	const problem = `Line ${line} is in UTF-8, though most of the file is not. Correct it, and save the whole file as UTF-8.`;
	throw unclear('encoding', problem);
}

/** Whether a file needs no one to name its encoding, so that an earlier file's must not be used. */
export async function showsItsEncoding(upload: Upload): Promise<boolean> {
	return (await openText(upload)).encoding !== 'utf-8' || isMostlyUtf8(upload);
}

/** Whether it has characters beyond ASCII, a byte-order mark included, and half or more are valid. */
async function isMostlyUtf8(upload: Upload): Promise<boolean> {
	let [wide, invalid] = [0, 0];
	for await (const chunk of decoded(upload, 'utf-8', { ignoreBOM: true })) {
		wide += chunk.replace(/\p{ASCII}+/gu, '').length;
		invalid += chunk.split('\uFFFD').length - 1;
	}
	return wide > 0 && invalid <= wide / 2;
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

async function invalidLine(upload: Upload, encoding: string): Promise<number | undefined> {
	try {
		await drain(decoded(upload, encoding, { fatal: true }));
	} catch (error) {
		if (!(error instanceof TypeError)) throw error;
		return firstLine(decoded(upload, encoding), (text) => text.includes('\uFFFD'));
	}
}

/** A line is tested in parts where chunks divide it, so it may have any length. */
async function firstLine(
	chunks: AsyncIterable<string>,
	test: (text: string) => boolean
): Promise<number | undefined> {
	let line = 1;
	for await (const chunk of chunks) {
		const texts = chunk.split(/\r\n|\r(?!$)|\n/);
		const at = texts.findIndex(test);
		if (at >= 0) return line + at;
		line += texts.length - 1;
	}
}
