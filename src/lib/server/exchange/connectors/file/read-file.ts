import {
	CONTENT_ROLES,
	isRewritable,
	NO_COLUMN,
	NOT_REWRITABLE,
	type ImportLayout,
	type ImportOptions,
	type ImportReport
} from '$lib/contract/import';
import { DEFAULT_ITEM_TYPE } from '$lib/contract/item';
import type { Scope } from '$lib/server/platform/database';
import { invalidField } from '$lib/server/platform/errors';
import type { StoredFile, StoredSource } from '$lib/server/platform/source-tables';
import { listStem, namesFreeTags } from '../../formats/headers';
import { openTable } from '../../formats/open-table';
import type { Table } from '../../formats/table';
import { showsItsEncoding } from '../../formats/text';
import { guessLayout, type LayoutGuess } from './layout/guess-layout';
import { readItems } from './read-items';
import { stageFile } from './stage-file';
import type { Upload } from '../../formats/upload';

const LASTING_CHOICES = [
	'encoding',
	'delimiter',
	'sheet',
	'header',
	'ref',
	'title',
	'url',
	'type',
	'description',
	'image',
	'verbatim',
	'tags',
	'separator',
	'paths',
	'entities'
] as const;

const ASSUMED_SEPARATOR =
	'No item has two tags, so the file does not show its separator. A download will use a comma. If the file’s application expects another, choose it.';

export interface ReadFile {
	file: StoredFile;
	report: ImportReport;
	total: number;
}

/** Checks a source's file, and stages its rows under the file's id. `scope` is a transaction. */
export async function readSourceFile(
	scope: Scope,
	upload: Upload,
	options: ImportOptions,
	{ file: earlier, item_type }: Pick<StoredSource, 'file' | 'item_type'>
): Promise<ReadFile> {
	const given = LASTING_CHOICES.filter((name) => options[name] !== undefined);
	const choices = {
		...earlier?.choices,
		...Object.fromEntries(given.map((name) => [name, options[name]]))
	};
	if (choices.encoding && !options.encoding && (await showsItsEncoding(upload))) {
		delete choices.encoding;
	}
	const paths = earlier ? (earlier.layout.paths ?? 'none') : undefined;
	async function read(chosen: ImportOptions): Promise<[Table, LayoutGuess]> {
		const table = await openTable(upload, { paths, ...chosen });
		return [table, await layoutLike(earlier?.layout, table, chosen)];
	}
	const [table, guess] = await read({ ...options, ...choices }).catch((error: unknown) => {
		if (!choices.header || options.header) throw error;
		// The header moves when a title line is added or left out. The last file's columns show where to.
		return read({ ...options, ...choices, header: undefined }).catch(() => Promise.reject(error));
	});
	const { layout, notes } = guess;
	if (layout.content !== 'items')
		throw invalidField(
			'source',
			'This file lists only tags, so it cannot be a source. Import it without keeping it as a source.'
		);

	// An export with no tags yet still has the column that a download is to fill.
	if (layout.tags.length === 0 && !choices.tags)
		layout.tags = layout.columns
			.map(({ name }) => name)
			.filter(namesFreeTags)
			.slice(0, 1);
	// A source gains a description or a picture only when asked to, and keeps the column that it has.
	for (const role of CONTENT_ROLES) {
		if (!earlier || choices[role]) continue;
		const column = earlier.layout[role];
		const isKept = column ? layout.columns.some(({ name }) => name === column) : !options.reread;
		if (isKept) layout[role] = column;
	}
	if (!isRewritable(layout.format)) notes.push(NOT_REWRITABLE);
	else if (layout.is_separator_assumed) notes.push(ASSUMED_SEPARATOR);
	if (earlier && layout.ref === earlier.layout.ref)
		layout.integer_ids = hasIntegerIds(earlier.layout);
	if (layout.separator === earlier?.layout.separator) {
		layout.whole_names = earlier.layout.whole_names;
		layout.escape = earlier.layout.escape;
	}
	const isTypeGuessed =
		!!layout.type && !earlier && !choices.type && item_type !== DEFAULT_ITEM_TYPE;
	const types = new Map<string, string>();
	let needsTypes = false;
	const staged = await stageFile(scope, table, guess, async function* (reader) {
		for await (const rows of readItems(reader)) {
			for (const { ref, type } of isTypeGuessed ? rows : []) {
				if (!type || needsTypes) continue;
				needsTypes = (types.get(ref) ?? type) !== type;
				types.set(ref, type);
			}
			yield rows;
		}
	});
	// An item's type is the source's name, unless the file needs its own types to tell items apart.
	if (isTypeGuessed && !needsTypes) staged.layout.type = undefined;
	const { stageId: id, reading, report, total } = staged;
	const facts = { filename: options.filename ?? null, bytes: upload.size, downloaded_at: null };
	const received_at = new Date().toISOString();
	const arrival = (options.reread && earlier) || { received_at, ...facts };
	const file = { ...arrival, id, layout: staged.layout, choices, reading };
	return { file, report, total };
}

/** A source that has stored `101.0` as an id must go on reading it so. */
function hasIntegerIds({ integer_ids, ref, columns }: ImportLayout): boolean {
	return integer_ids ?? !columns.some(({ name, example }) => name === ref && example.includes('.'));
}

/** A newer export is read as the last one was, or its items and tags would all seem to have changed. */
async function layoutLike(
	earlier: ImportLayout | undefined,
	table: Table,
	options: ImportOptions
): Promise<LayoutGuess> {
	if (!earlier) return guessLayout(table, options);
	const { ref, type = NO_COLUMN, tags, paths = 'none', entities } = earlier;
	// A separator that the last file did not show gives way to one that this file does.
	const isOpen = earlier.is_separator_assumed || earlier.separator === 'space';
	const fresh = isOpen && (await guessLayout(table, { ref, tags, paths }).catch(() => undefined));
	const shown = fresh && !fresh.layout.is_separator_assumed && fresh.layout.separator;
	const separator = shown && shown !== 'space' ? shown : earlier.separator;
	const kept: ImportOptions = { content: 'items', ref, type, separator, paths, entities };
	const like = {
		...kept,
		...Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined))
	};
	// The file may have more or fewer tag columns than the last, as in tag1 to tag4.
	const guessed = await guessLayout(table, like).catch(() => undefined);
	if (guessed && !options.paths) guessed.layout.paths = earlier.paths;
	const stems = guessed?.layout.tags.map(listStem);
	if (guessed && (options.tags || tags.every((name) => stems?.includes(listStem(name)))))
		return guessed;
	return guessLayout(table, { tags: tags.length > 0 ? tags : [NO_COLUMN], ...like });
}
