import { CONNECTION_HELP } from './client';

const text = { type: 'string' } as const;
const texts = { type: 'string', multiple: true } as const;
const flag = { type: 'boolean' } as const;

/** Each goes to the console under its own name, with underscores for hyphens. */
export const FILTERS = {
	items: {
		tag: texts,
		'any-tag': texts,
		'not-tag': texts,
		untagged: flag,
		'include-children': flag,
		'include-archived': flag,
		query: text,
		title: text,
		type: text,
		ref: text
	},
	vocabulary: {},
	redirects: {},
	history: {
		'tag-id': text,
		'item-id': text,
		'correlation-id': text,
		'created-by': text,
		kind: texts,
		status: texts,
		from: text,
		to: text
	}
} as const;

export const EXPORT_OPTIONS = {
	help: { ...flag, short: 'h' },
	url: text,
	'token-file': text,
	what: text,
	format: text,
	output: { ...text, short: 'o' },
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
  --type TYPE, --ref REF
  --include-children   Each named tag stands for the tags under it too
  --include-archived   Keeps the archived items that a filter would leave out

Filters of the history:
  --from DATE, --to DATE       Such as 2026-01-31 or 2026-01-31T09:00:00Z
  --kind KIND, --status STATUS Such as merge_tags and done; repeatable
  --tag-id ID, --item-id ID, --created-by ID, --correlation-id ID

Exit codes: 0 exported, 1 failed, 2 wrong usage, 130 cancelled.`;
