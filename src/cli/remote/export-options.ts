import { historyFilter } from '../../lib/contract/history-filter';
import { itemFilter } from '../../lib/contract/item-filter';
import { COMMON_OPTIONS, CONNECTION_HELP, optionsFor, TEXT } from './options';

export const FILTERS = {
	items: optionsFor(itemFilter.omit({ source_id: true, rule_id: true }).shape),
	vocabulary: {},
	redirects: {},
	history: optionsFor(historyFilter.omit({ reversed_by: true }).shape)
};

export const EXPORT_OPTIONS = {
	...COMMON_OPTIONS,
	what: TEXT,
	format: TEXT,
	output: { ...TEXT, short: 'o' },
	...FILTERS.items,
	...FILTERS.history
} as const;

export const EXPORT_HELP = `Usage: tagwright export [options]

Exports from a running console, to a file or to standard output.

  --what SUBJECT       items, vocabulary, redirects or history (items)
  --format FORMAT      csv, json, or skos for the vocabulary (json for an
                       output named .json, skos for .ttl, else csv)
  -o, --output FILE    Replaced only once the export is whole
${CONNECTION_HELP}

Filters of items. With none, every item is exported, archived ones too.
  --tag NAME           Has this tag; repeat for all of several
  --any-tag NAME       Has at least one of these; repeatable
  --not-tag NAME       Has none of these; repeatable
  --untagged           Has no ordinary tag
  --query WORDS        Has all these words in its title or ref
  --title WORDS        Has all these words in its title
  --title-words WORDS  The same, as whole words; also --words
  --breaks-group NAME  Breaks this group's settings
  --breach WAY         With that: only heading, none or several
  --type TYPE, --ref REF
  --include-children   Each named tag stands for the tags under it too
  --include-archived   Keeps the archived items that a filter would leave out

Filters of the history:
  --from DATE, --to DATE       Such as 2026-01-31 or 2026-01-31T09:00:00Z
  --kind KIND, --status STATUS Such as merge_tags and done; repeatable
  --tag-id ID, --item-id ID, --created-by ID, --correlation-id ID

Exit codes: 0 exported, 1 failed, 2 wrong usage, 130 cancelled.`;
