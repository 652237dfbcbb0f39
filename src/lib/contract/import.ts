import { itemType, reason, sourceName, storableText } from './fields';
import type { Effect } from './operation';
import type { TagColour } from './tag';
import { z } from './zod';

/** In place of a column's name: take this value from no column. */
export const NO_COLUMN = '(none)';

export const DELIMITERS = { comma: ',', semicolon: ';', tab: '\t', pipe: '|' } as const;

/** Any other text is a separator too, and stands for itself. */
export const SEPARATORS = { ...DELIMITERS, space: ' ', newline: '\n' } as const;

const column = storableText('A column name', 1_000).optional();

function flag(name: string): z.ZodOptional<z.ZodCodec<z.ZodString, z.ZodBoolean>> {
	return z.stringbool({ error: `${name} must be true or false.` }).optional();
}

/** The query of `POST /api/imports`. What is left out is guessed. */
export const importOptions = z.object({
	filename: storableText('A file name', 255).trim().optional(),
	reason: reason.optional(),
	dry_run: flag('dry_run'),
	/** With `replace`, each item in the file gets exactly the file's ordinary tags. */
	mode: z.enum(['add', 'replace']).optional(),
	/** The file source to pull the file into. The next three apply only with it. */
	source: sourceName.optional(),
	item_type: itemType.optional(),
	/** Whether the source's items that are not in the file are to be deleted. */
	complete: flag('complete'),
	confirm_deletions: flag('confirm_deletions'),
	content: z.enum(['items', 'vocabulary']).optional(),
	encoding: storableText('An encoding', 40).optional(),
	delimiter: storableText('A delimiter', 20).optional(),
	sheet: storableText('A sheet name', 1_000).optional(),
	/** The header's line, or 0 when there is none. */
	header: z.coerce.number().int().min(0).optional(),
	ref: column,
	title: column,
	url: column,
	type: column,
	tags: z.array(column.unwrap()).optional(),
	name: column,
	description: column,
	aliases: column,
	parent: column,
	colour: column,
	separator: storableText('A separator', 20).optional(),
	/** The mark between a parent and its child, or `none`. */
	paths: storableText('A path separator', 20).optional(),
	entities: flag('entities'),
	language: storableText('A language', 40).optional()
});

export type ImportOptions = z.output<typeof importOptions>;
export type ImportContent = NonNullable<ImportOptions['content']>;
export type ColumnRole =
	'ref' | 'title' | 'url' | 'type' | 'name' | 'description' | 'aliases' | 'parent' | 'colour';

export const FORMAT_NAMES = {
	csv: 'CSV',
	xlsx: 'XLSX',
	json: 'JSON',
	jsonl: 'JSON Lines',
	wxr: 'WordPress export',
	ghost: 'Ghost export',
	bookmarks: 'Bookmarks',
	ris: 'RIS',
	skos: 'SKOS',
	outline: 'Outline'
} as const;

const REWRITABLE_FORMATS = ['csv', 'xlsx', 'json', 'jsonl'] as const;
export type RewritableFormat = (typeof REWRITABLE_FORMATS)[number];

/** Whether a source in this format can be downloaded with its tags changed. */
export function isRewritable(format: FileFormat['format']): format is RewritableFormat {
	return REWRITABLE_FORMATS.some((each) => each === format);
}

export const NOT_REWRITABLE =
	'A file in this format cannot be downloaded again with its tags changed. To take the cleaned tags elsewhere, export the items.';

/** How a file's bytes become rows. What does not apply to its format is left out. */
export interface FileFormat {
	format: keyof typeof FORMAT_NAMES;
	encoding?: string;
	delimiter?: string;
	header?: number;
	/** A workbook's sheets, or the lists inside a JSON object. */
	sheets?: string[];
	sheet?: string;
	/** Those of a SKOS vocabulary's names, the commonest first. */
	languages?: string[];
	language?: string;
}

/** These can only be vocabularies, and give their names exactly. */
export function isTreeFormat(format: FileFormat['format']): boolean {
	return format === 'skos' || format === 'outline';
}

/** Which column holds what. */
export interface Mapping extends Partial<Record<ColumnRole, string>> {
	content: ImportContent;
	tags: string[];
	/** Of tags or aliases: a key of `SEPARATORS`, `list`, `angle`, `none`, or the text itself. */
	separator: string;
	/** What stands between a parent and its child, as the file writes it. */
	paths?: string;
	/** Whether `&amp;` and the like are decoded in names. */
	entities?: boolean;
	/** The names that hold a full-width comma or semicolon and are not split there, by their keys. */
	whole_names?: string[];
	/** How the file keeps the separator inside a name. Known once the file has been read. */
	escape?: 'quotes' | 'backslash' | 'none';
	/** The column of ids, where parents are given by those and not by name. */
	parent_refers_to?: string;
}

/** What turns a file's spellings into tags. */
export interface Reading extends Pick<Mapping, 'paths' | 'entities'> {
	/** The keys of the names that stand under several parents. */
	shared_names?: string[];
}

export interface ImportLayout extends FileFormat, Mapping {
	columns: { name: string; example: string }[];
}

interface ImportProblem {
	line: number;
	message: string;
}

export interface SkippedTag {
	name: string;
	reason: 'retired' | 'unknown_system' | 'blocked' | 'closed_list';
}

/** Each list of a report stops here, but its counts go on. */
export const MOST_LISTED = 1_000;

/** What an import left out or took for granted. */
export interface ImportReport {
	rows: number;
	rows_rejected: number;
	/** Rejected rows, and rows that were imported in part. */
	problem_count: number;
	problems: ImportProblem[];
	skipped_tags: SkippedTag[];
	/** System tags that an administrator's import defines. */
	new_system_tags: string[];
	/** Aliases and old names in the file, with the tags that they stand for. */
	resolved_names: { name: string; tag: string }[];
	/** Guesses that are worth checking. */
	notes: string[];
	/** Given when most names look like the remains of a wrong guess. */
	debris?: Examples<string>;
	overwritten?: Examples<Overwrite>;
	/** Items with tags that the file does not give them. */
	kept?: Examples<{ of: string; tags: string[] }>;
}

export interface Examples<Example> {
	count: number;
	examples: Example[];
}

export interface Overwrite {
	/** An item's id, or a tag's name. */
	of: string;
	field: string;
	from: string;
	to: string;
}

export interface ItemRow {
	line: number;
	type?: string;
	ref: string;
	title?: string;
	url?: string;
	tags: string[];
	/** The row ends before its tags do, or has an error in their place. */
	is_short?: true;
}

export interface VocabularyRow {
	line: number;
	name: string;
	description?: string;
	aliases: string[];
	parent?: string;
	/** How many ancestors the file gives it. */
	depth?: number;
	colour?: TagColour;
}

export const SAMPLE_SIZE = 8;

/** The answer to `dry_run=true`. */
export interface ImportPreview extends Effect {
	layout: ImportLayout;
	/** The items or tags in the file, once rows that repeat one are added up. */
	total: number;
	sample: ItemRow[] | VocabularyRow[];
	report: ImportReport;
	/** For a source that the file would make, how many items of a removed one it would take over. */
	takes_over?: number;
}
