import { CONNECTION_HELP } from './client';

const text = { type: 'string' } as const;

/** Those of the layout go to the console under their own names, but for `link`, which is its `url`. */
export const IMPORT_OPTIONS = {
	help: { type: 'boolean', short: 'h' },
	url: text,
	'token-file': text,
	'dry-run': { type: 'boolean' },
	reason: text,
	content: text,
	ref: text,
	title: text,
	link: text,
	type: text,
	tags: { ...text, multiple: true },
	name: text,
	description: text,
	aliases: text,
	separator: text,
	delimiter: text,
	encoding: text,
	header: text,
	sheet: text
} as const;

export const IMPORT_HELP = `Usage: tagwright import FILE [options]

Imports a CSV, TSV, XLSX, JSON or JSON Lines file into a running console, as one
change that can be undone. A FILE of - is standard input. Ctrl+C cancels.

  --dry-run            Show what would happen, and change nothing
  --reason TEXT        Why, for the history
${CONNECTION_HELP}

The layout is guessed. To correct a guess (a COLUMN of "(none)" takes none):
  --content KIND       items or vocabulary
  --ref COLUMN         Each item's id
  --title COLUMN       Its title
  --link COLUMN        Its URL
  --type COLUMN        Its type
  --tags COLUMN        Its tags; repeat for several columns
  --name COLUMN        In a vocabulary, each tag's name
  --description COLUMN Its description
  --aliases COLUMN     Its aliases
  --separator TEXT     Between tags: comma, semicolon, pipe, space, tab, newline,
                       list, angle, none, or the text itself
  --delimiter TEXT     Between cells: comma, semicolon, tab or pipe
  --encoding NAME      Such as utf-8, utf-16le or windows-1252
  --header LINE        The header's line, or 0 when there is none
  --sheet NAME         A workbook's sheet, or a list inside a JSON object

Exit codes: 0 imported, 1 failed, 2 wrong usage, 3 imported but for rejected
rows, 130 cancelled. A dry run exits as the import would.`;
