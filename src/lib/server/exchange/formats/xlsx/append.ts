import { AppError } from '$lib/server/platform/errors';
import type { Span } from '../table';
import type { Archive } from './archive';
import { passagesAt, type Content } from '../bytes/passages';
import type { Splice } from '../bytes/splice';
import { renumbered } from './row-editor';

const MOST_ROWS = 1_048_576;

/** New rows go below the last that is filled or merged, because moving a row would break what refers to it. */
export async function appendRows(
	archive: Archive,
	path: string,
	content: Content,
	rows: string[],
	lastMerged: number
): Promise<Splice[]> {
	if (rows.length === 0) return [];
	const { dimension, room, lastFilled } = await measureSheet(
		archive,
		path,
		rows.length,
		lastMerged
	);
	const last = lastFilled + rows.length;
	if (last > MOST_ROWS) {
		const problem = 'The worksheet has no room for the rows that the new tags need.';
		throw new AppError('FILE_NOT_REWRITABLE', { problem });
	}
	const added = rows.map((xml, at) => renumbered(xml, lastFilled + at + 1)).join('');
	// Some programs read no further than the sheet says that it reaches.
	const extended = (xml: string): string =>
		xml.replace(/(:[A-Z]+)(\d+)/, (_, column, row) => column + Math.max(Number(row), last));
	const passages = await passagesAt(content, dimension ? [dimension, room] : [room]);
	return passages.map(({ text, bytes, offset }, at) => ({
		start: offset,
		end: offset + bytes.length,
		bytes: Buffer.from(at < passages.length - 1 ? extended(text) : added)
	}));
}

/** `room` spans the empty rows whose numbers the new ones take. */
async function measureSheet(
	archive: Archive,
	path: string,
	needed: number,
	lastMerged: number
): Promise<{ dimension?: Span; room: Span; lastFilled: number }> {
	let dimension: Span | undefined;
	let room = { start: 0, end: 0 };
	let [number, lastFilled] = [0, lastMerged];
	let isInRow = false;
	await archive.read(path, {
		open(name, { r: address }, start) {
			if (name === 'dimension') dimension = { start, end: start };
			else if (name === 'row') [number, isInRow] = [Number(address) || number + 1, true];
			else if (isInRow && ['v', 'is', 'f'].includes(name))
				lastFilled = Math.max(number, lastMerged);
		},
		close(name, _, end) {
			if (name === 'dimension' && dimension) dimension.end = end;
			if (name === 'sheetData') isInRow = false;
			if (name !== 'row') return;
			if (number <= lastFilled) room = { start: end, end };
			else if (number <= lastFilled + needed) room.end = end;
		}
	});
	return { dimension, room, lastFilled };
}
