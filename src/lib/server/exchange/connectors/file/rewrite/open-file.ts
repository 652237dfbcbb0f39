import {
	isRewritable,
	NOT_REWRITABLE,
	type ImportLayout,
	type RewritableFormat
} from '$lib/contract/import';
import { AppError } from '$lib/server/platform/errors';
import { openTable } from '../../../formats/open-table';
import type { Upload } from '../../../formats/upload';
import { Encoding } from '../../../formats/bytes/encoding';
import { csvWriter } from '../../../formats/csv/writer';
import type { FormatWriter, OpenFile } from '../../../formats/format-writer';
import { jsonWriter } from '../../../formats/json/writer';
import { Survey } from './survey';

export type SurveyedFile = OpenFile & { survey: Survey };
type WriterOpener = (file: OpenFile) => Promise<FormatWriter>;

const WRITERS: Record<RewritableFormat, WriterOpener> = {
	csv: csvWriter,
	json: jsonWriter,
	jsonl: jsonWriter,
	xlsx: async (file) => (await import('../../../formats/xlsx/writer')).xlsxWriter(file)
};

export function requireRewritable({ format }: ImportLayout): RewritableFormat {
	return isRewritable(format) ? format : refuse(NOT_REWRITABLE);
}

export function writerFor(layout: ImportLayout): WriterOpener {
	const { content, encoding } = layout;
	const opener = WRITERS[requireRewritable(layout)];
	if (content !== 'items') refuse('This file lists only tags, so it has no items to update.');
	if (!new Encoding(encoding).isWritable) {
		refuse(`Text cannot be written as ${encoding}. Save the file as UTF-8, and import it again.`);
	}
	return opener;
}

/** Opens the file just as it was read when its layout was guessed. */
export async function openFile(upload: Upload, layout: ImportLayout): Promise<SurveyedFile> {
	const { format, encoding, delimiter, header, sheet, tags } = layout;
	const filename = `file.${format}`;
	const options = { filename, encoding, delimiter, header, sheet, tags };
	const table = await openTable(upload, options, { isStored: true });
	// JSON shows its columns only as its records are read.
	for await (const rows of table.rows()) {
		if (rows.length > 0 && table.columns.length >= layout.columns.length) break;
	}
	return { upload, layout, table, survey: new Survey(layout, table.columns) };
}

function refuse(problem: string): never {
	throw new AppError('FILE_NOT_REWRITABLE', { problem });
}
