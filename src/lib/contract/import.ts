import { itemType, reason, sourceName, storableText } from './fields';
import { TAG_COLOURS, tagGroup } from './tag';
import { count, text, z } from './zod';

/** In place of a column's name: take this value from no column. */
export const NO_COLUMN = '(none)';

export const DELIMITERS = { comma: ',', semicolon: ';', tab: '\t', pipe: '|' } as const;

/** Any other text is a separator too, and stands for itself. */
export const SEPARATORS = { ...DELIMITERS, space: ' ', spaced_list: ' ', newline: '\n' } as const;

const column = storableText('A column name', 1_000)
	.optional()
	.describe(`A column, or ${NO_COLUMN}`);

function flag(name: string): z.ZodOptional<z.ZodCodec<z.ZodString, z.ZodBoolean>> {
	return z.stringbool({ error: `${name} must be true or false.` }).optional();
}

/** How a file is read. What is left out is guessed. */
export const layoutOptions = z.object({
	content: z.enum(['items', 'vocabulary']).optional(),
	encoding: storableText('An encoding', 40).optional().describe('Such as `windows-1251`'),
	delimiter: storableText('A delimiter', 20).optional().describe('Such as `semicolon`'),
	sheet: storableText('A sheet name', 1_000).optional().describe('Or a JSON list’s path'),
	header: z.coerce
		.number()
		.int()
		.min(0)
		.optional()
		.describe('The header’s line, or 0 when there is none'),
	ref: column,
	title: column,
	url: column,
	type: column,
	tags: z.array(column.unwrap()).optional(),
	name: column,
	description: column,
	image: column,
	aliases: column,
	parent: column,
	colour: column,
	group: column,
	uri: column,
	separator: storableText('A separator', 20).optional(),
	paths: storableText('A path separator', 20)
		.optional()
		.describe('The mark between a parent and its child, or `none`'),
	entities: flag('entities'),
	verbatim: flag('verbatim').describe(
		'Whether items’ descriptions and pictures are taken as they are written, HTML included'
	),
	language: storableText('A language', 40).optional().describe('Of SKOS, such as `de`')
});

/** The query of `POST /api/imports`. */
export const importOptions = z.object({
	filename: storableText('A file name', 255).trim().optional(),
	reason: reason.optional(),
	dry_run: flag('dry_run'),
	mode: z
		.enum(['add', 'replace'])
		.optional()
		.describe('With `replace`, each item in the file gets exactly the file’s ordinary tags'),
	source: sourceName
		.optional()
		.describe('The file source to pull the file into. The next four apply only with it'),
	item_type: itemType.optional(),
	complete: flag('complete').describe(
		'Whether the source’s items that are not in the file are to be deleted'
	),
	confirm_deletions: flag('confirm_deletions'),
	reread: flag('reread').describe(
		'In place of a body, reads the source’s last file again, for descriptions and pictures that it lacks'
	),
	...layoutOptions.shape
});

export type ImportOptions = z.output<typeof importOptions>;
export type ImportContent = NonNullable<ImportOptions['content']>;

const header = text.optional();
const columnRoles = z.object({
	ref: header,
	title: header,
	url: header,
	type: header,
	name: header,
	description: header,
	image: header,
	aliases: header,
	parent: header,
	colour: header,
	group: header,
	uri: header
});
export type ColumnRole = keyof typeof columnRoles.shape;

/** The columns that show what an item is. They are read, and never written. */
export const CONTENT_ROLES = ['description', 'image'] as const;
export type ContentRole = (typeof CONTENT_ROLES)[number];

export const FORMAT_NAMES = {
	csv: 'CSV',
	xlsx: 'XLSX',
	json: 'JSON',
	jsonl: 'JSON Lines',
	nested: 'Nested JSON',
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
const fileFormat = z.object({
	format: z.enum(Object.keys(FORMAT_NAMES) as (keyof typeof FORMAT_NAMES)[]),
	encoding: text.optional(),
	delimiter: text.optional(),
	header: count.optional(),
	sheets: z.array(text).optional().describe('A workbook’s sheets, or the lists in a JSON object'),
	sheet: text.optional(),
	languages: z.array(text).optional().describe('Those of a SKOS vocabulary, the commonest first'),
	language: text.optional()
});
export type FileFormat = z.output<typeof fileFormat>;

/** These can only be vocabularies, and give their names exactly. */
export function isTreeFormat(format: FileFormat['format']): boolean {
	return format === 'skos' || format === 'outline';
}

/** Which column holds what. */
const mapping = columnRoles.extend({
	content: importOptions.shape.content.unwrap(),
	tags: z.array(text),
	separator: text.describe('A separator’s name, `list`, `angle`, `none`, or the text itself'),
	paths: text.optional().describe('What stands between a parent and its child'),
	entities: z
		.boolean()
		.optional()
		.describe('Whether `&amp;` and the like are decoded in names and titles'),
	verbatim: z.boolean().optional().describe('Whether descriptions keep their HTML'),
	whole_names: z
		.array(text)
		.optional()
		.describe('Keys of names not split at a full-width comma or semicolon'),
	escape: z
		.enum(['quotes', 'backslash', 'none'])
		.optional()
		.describe('How a name keeps the separator'),
	integer_ids: z.boolean().optional().describe('Whether the id `101.0` is read as `101`'),
	is_separator_assumed: z.boolean().optional().describe('No cell holds two tags'),
	parent_refers_to: text.optional().describe('The column of ids, where parents are given by those'),
	replaces: text.optional().describe('In SKOS, the concepts that each has taken over from')
});
export type Mapping = z.output<typeof mapping>;

/** What turns a file's spellings into tags. */
export interface Reading extends Pick<Mapping, 'paths' | 'entities'> {
	/** The keys of the names that stand under several parents. */
	shared_names?: string[];
}

export const importLayout = fileFormat
	.extend({ ...mapping.shape, columns: z.array(z.object({ name: text, example: text })) })
	.meta({ id: 'ImportLayout' });
export type ImportLayout = z.output<typeof importLayout>;

const skippedTag = z.object({
	name: text,
	reason: z.enum(['retired', 'unknown_system', 'blocked', 'closed_list'])
});
export type SkippedTag = z.output<typeof skippedTag>;

/** Each list of a report stops here, but its counts go on. */
export const MOST_LISTED = 1_000;

export interface Examples<Example> {
	count: number;
	examples: Example[];
}

const examples = <Example extends z.ZodType>(example: Example) =>
	z.object({ count, examples: z.array(example) }).optional();

/** `of` is an item's id, or a tag's name. */
const overwrite = z.object({ of: text, field: text, from: text, to: text });
export type Overwrite = z.output<typeof overwrite>;

/** What an import left out or took for granted. */
export const importReport = z.object({
	rows: count,
	rows_rejected: count,
	problem_count: count.describe('Rejected rows, and rows that were imported in part'),
	problems: z.array(z.object({ line: count, message: text })),
	skipped_tags: z.array(skippedTag),
	new_system_tags: z.array(text).describe('System tags that an administrator’s import defines'),
	resolved_names: z.array(z.object({ name: text, tag: text })).describe('Aliases and old names'),
	notes: z.array(text).describe('Guesses that are worth checking'),
	debris: examples(text).describe('Given when most names look like the remains of a wrong guess'),
	joined: examples(z.object({ of: text, titles: z.array(text) })).describe(
		'Ids whose rows have different titles, and became one item'
	),
	overwritten: examples(overwrite),
	items_described: count
		.optional()
		.describe('Items that are here under the same title, and gain a description or a picture'),
	kept: examples(z.object({ of: text, tags: z.array(text) })).describe('Tags that the file lacks')
});
export type ImportReport = z.output<typeof importReport>;

export const itemRow = z.object({
	line: count,
	type: text.optional(),
	ref: text,
	title: text.optional(),
	url: text.optional(),
	description: text.optional(),
	image_url: text.optional(),
	tags: z.array(text),
	is_short: z.literal(true).optional().describe('It ends before its tags, or has an error there')
});
export type ItemRow = z.output<typeof itemRow>;

export const vocabularyRow = z.object({
	line: count,
	name: text,
	description: text.optional(),
	aliases: z.array(text),
	parent: text.optional(),
	depth: count.optional().describe('How many ancestors the file gives it'),
	colour: z.enum(TAG_COLOURS).optional(),
	group: tagGroup.optional(),
	uri: text.optional(),
	parent_uri: text.optional(),
	replaces: z.array(z.object({ uri: text.optional(), name: text.optional() })).optional()
});
export type VocabularyRow = z.output<typeof vocabularyRow>;

export const SAMPLE_SIZE = 8;
