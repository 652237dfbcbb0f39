import { isUtf8 } from 'node:buffer';
import type { ImportOptions } from '$lib/contract/import';
import { quoted } from '$lib/contract/wording';
import { unclear, unreadable } from './read-errors';
import type { Upload } from './upload';
import type { Table } from './table';

export interface TextFile {
	encoding: string;
	/** Some bytes are not text in this encoding, and are read as U+FFFD. */
	isDamaged: boolean;
	notes: string[];
	/** The first chunk. */
	head: string;
	chunks(): AsyncIterable<string>;
}

/** One format of text. */
export interface TextReader {
	recognises(head: string, options: ImportOptions): boolean;
	open(text: TextFile, options: ImportOptions): Table | Promise<Table>;
}

const BYTE_ORDER_MARKS = { efbbbf: 'utf-8', fffe: 'utf-16le', feff: 'utf-16be' };
const DECLARATION = /^\s*<[^]*?\b(?:encoding|charset)=["']?([\w-]+)/i;

export async function openText(upload: Upload, chosen: string | undefined): Promise<TextFile> {
	const start = await upload.read(0);
	let encoding = chosen ? knownEncoding(chosen) : markedEncoding(start);
	const notes: string[] = [];
	let isDamaged = false;
	if (!encoding || encoding === 'utf-8') {
		const { valid, invalid } = await countUtf8(upload);
		isDamaged = invalid > 0 && (encoding !== undefined || valid >= invalid);
		encoding = invalid === 0 || isDamaged ? 'utf-8' : declaredEncoding(start);
	}
	const head = decoderOf(encoding ?? 'windows-1252')(start);
	if (looksBinary(head)) {
		throw unreadable(
			'This is not a CSV, XLSX or JSON file, nor any other that can be imported. Save it as one of those.'
		);
	}
	if (!encoding) {
		await requireWestern(upload);
		encoding = 'windows-1252';
		notes.push(
			'The file is not UTF-8, so it was read as Windows-1252. Check that accented letters look right.'
		);
	}
	return { encoding, isDamaged, notes, head, chunks: () => decoded(upload, encoding) };
}

function decoderOf(encoding: string): (bytes?: Buffer) => string {
	const decoder = new TextDecoder(encoding);
	// Always as a stream: otherwise some versions of Node read Windows-1252 as Latin-1.
	return (bytes) => decoder.decode(bytes, { stream: bytes !== undefined });
}

async function* decoded(upload: Upload, encoding: string): AsyncGenerator<string> {
	const decode = decoderOf(encoding);
	for await (const bytes of upload.chunks()) yield decode(bytes);
	yield decode();
}

function knownEncoding(label: string): string {
	try {
		return new TextDecoder(label).encoding;
	} catch {
		throw unclear('encoding', `${quoted(label)} is not an encoding. Try utf-8 or windows-1252.`);
	}
}

function markedEncoding(start: Buffer): string | undefined {
	const hex = start.toString('hex', 0, 3);
	const marked = Object.entries(BYTE_ORDER_MARKS).find(([mark]) => hex.startsWith(mark));
	if (marked) return marked[1];
	// UTF-16 with no mark still shows itself: every other byte of its ASCII is zero.
	const zeros = (parity: number): number =>
		start.subarray(0, 200).filter((byte, at) => byte === 0 && at % 2 === parity).length;
	const [even, odd] = [zeros(0), zeros(1)];
	if (Math.abs(even - odd) < Math.min(start.length, 200) / 8) return undefined;
	return odd > even ? 'utf-16le' : 'utf-16be';
}

/** What XML or HTML says of itself. It counts only where the bytes are not UTF-8. */
function declaredEncoding(start: Buffer): string | undefined {
	const label = DECLARATION.exec(start.toString('latin1', 0, 1_000))?.[1];
	try {
		return label && !/^utf/i.test(label) ? new TextDecoder(label).encoding : undefined;
	} catch {
		return undefined;
	}
}

/** Characters beyond ASCII, and byte sequences that are no character at all. */
async function countUtf8(upload: Upload): Promise<{ valid: number; invalid: number }> {
	const counts = { valid: 0, invalid: 0 };
	const decode = decoderOf('utf-8');
	let carried: Buffer = Buffer.alloc(0);
	const count = (bytes: Buffer): void => {
		const text = decode(bytes) + decode();
		const invalid = isUtf8(bytes) ? 0 : text.split('\uFFFD').length - 1;
		counts.invalid += invalid;
		counts.valid += text.replace(/\p{ASCII}+/gu, '').length - invalid;
	};
	for await (const chunk of upload.chunks()) {
		const bytes = Buffer.concat([carried, chunk]);
		// The last character may go on in the next chunk.
		const cut = Math.max(
			bytes.findLastIndex((byte) => byte >> 6 !== 0b10),
			bytes.length - 4
		);
		count(bytes.subarray(0, cut));
		carried = bytes.subarray(cut);
	}
	count(carried);
	return counts;
}

function looksBinary(text: string): boolean {
	const controls = text.replace(/[\P{Cc}\s]+/gu, '').length;
	return controls > 2 && controls > text.length / 50;
}

/** Western accents stand among plain letters. Whole words of high bytes are another script. */
async function requireWestern(upload: Upload): Promise<void> {
	let [inWords, total] = [0, 0];
	for await (const bytes of upload.chunks()) {
		for (const [run] of bytes.toString('latin1').matchAll(/[\x80-\xff]+/g)) {
			total += run.length;
			if (run.length >= 4) inWords += run.length;
		}
	}
	if (inWords <= total / 3) return;
	throw unclear(
		'encoding',
		'The file is neither Unicode nor Western European text. Save it as UTF-8, or name its encoding, as in encoding=windows-1251.'
	);
}
