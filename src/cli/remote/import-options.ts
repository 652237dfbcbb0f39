import { importOptions } from '../../lib/contract/import';
import { misuse } from '../terminal';
import type { Params } from './client';
import { asParameters, COMMON_OPTIONS, CONNECTION_HELP, optionsFor, TEXT } from './options';

export const IMPORT_OPTIONS = {
	...optionsFor(importOptions.omit({ filename: true, url: true, reread: true }).shape),
	...COMMON_OPTIONS,
	// The parameter `url`, whose own name is taken by the console's address.
	link: TEXT,
	// They correct a guess, so they must be able to say false.
	entities: TEXT,
	verbatim: TEXT
} as const;

const ONLY_WITH_SOURCE = ['item-type', 'complete', 'confirm-deletions'];

/** An option that the console would ignore is refused, or a script would seem to do what it does not. */
export function importParams(options: Params): Params {
	const stray = ONLY_WITH_SOURCE.find((option) => option in options);
	if (stray && options.source === undefined) throw misuse('import', `--${stray} needs --source`);
	if (![undefined, 'add', 'replace'].some((mode) => mode === options.mode)) {
		throw misuse('import', '--mode must be add or replace');
	}
	return asParameters(options);
}

export const IMPORT_HELP = `Usage: tagwright import FILE [options]

Imports a file into a running console, as one change that can be undone: CSV,
XLSX, JSON, a WordPress or Ghost export, bookmarks, RIS, SKOS or an outline.
A FILE of - is standard input. Ctrl+C cancels.

  --dry-run            Show what would happen, and change nothing
  --reason TEXT        Why, for the history
  --mode MODE          add keeps an item's other tags; replace gives it exactly
                       the file's ordinary tags (add)
${CONNECTION_HELP}

To keep the file, so that tagwright push can give it back with today's tags:
  --source NAME        The file source to pull it into; the first import makes it
  --item-type TYPE     The type of a new source's items (its name)
  --complete           Delete the source's items that are not in this file
  --confirm-deletions  Go ahead even if that is most of them

The layout is guessed. To correct a guess (a COLUMN of "(none)" takes none):
  --content KIND       items or vocabulary
  --ref COLUMN         Each item's id
  --title COLUMN       Its title
  --link COLUMN        Its URL
  --type COLUMN        Its type
  --tags COLUMN        Its tags; repeat for several columns
  --description COLUMN Its description, or in a vocabulary the tag's
  --image COLUMN       Its picture's address
  --name COLUMN        In a vocabulary, each tag's name
  --aliases COLUMN     Its aliases
  --parent COLUMN      Its parent
  --colour COLUMN      Its colour
  --group COLUMN       Its settings as a group
  --uri COLUMN         Its concept's URI
  --separator TEXT     Between tags: comma, semicolon, pipe, space, tab, newline,
                       list, angle, none, or the text itself
  --paths MARK         Between a parent and its child, such as > or /; or none
  --entities BOOLEAN   Whether &amp; and the like are decoded in names
  --verbatim BOOLEAN   Whether items' descriptions keep their HTML
  --language CODE      Of a SKOS vocabulary's names, such as en
  --delimiter TEXT     Between cells: comma, semicolon, tab or pipe
  --encoding NAME      Of a file that is not UTF-8, such as windows-1252
  --header LINE        The header's line, or 0 when there is none
  --sheet NAME         A workbook's sheet, or a list inside a JSON object

Exit codes: 0 imported, 1 failed, 2 wrong usage, 3 imported but for rejected
rows, 130 cancelled. A dry run exits as the import would.`;
