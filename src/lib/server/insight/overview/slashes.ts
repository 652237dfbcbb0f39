import { OUTSIDE_BRACKETS } from '$lib/contract/compound-names';

/** Any but a space, a digit or ASCII punctuation, since PostgreSQL's letters depend on its locale. */
const LETTER = '[^ -@\\[-`{-~]';
const CHINESE_OR_JAPANESE = '[\\u3040-\\u9fff]';

/**
 * A slash with spaces round it, or between whole words. Abbreviations are shorter: `I/O`, `TCP/IP`,
 * `pub/sub`.
 */
export const LIST_SLASH = `(?:${[
	'[^ ] / [^ ]',
	`${LETTER}{4}/${LETTER}{3}`,
	`${LETTER}{3}/${LETTER}{4}`,
	`${CHINESE_OR_JAPANESE}{2}/${CHINESE_OR_JAPANESE}{2}`
].join('|')})${OUTSIDE_BRACKETS}`;

/** An address or a path has a leading slash, or a dot or a colon near one. */
export const ADDRESS = '(?:^| )[~.]*/[^ ]|[.:][^ ]*/|/[^ ]*[.][a-zA-Z]';
