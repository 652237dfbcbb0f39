import { WIDE_MARKS } from './separators';
import { distinctNames, nameProblem } from './names';

/** As Latin, Chinese, Japanese and Arabic keyboards give them. */
export const COMMAS_AND_SEMICOLONS = `,;${WIDE_MARKS}`;
export const HASHES = '#＃';
export const LIST_CHARACTERS = `${COMMAS_AND_SEMICOLONS}|｜${HASHES}`;

export const OUTSIDE_BRACKETS = '(?![^(（]*[)）])';

/**
 * Marks that seldom stand inside one name. Those in `1,000`, `c#`, `issue #1` and `gas (oil, coal)`
 * are none. It is written so that PostgreSQL reads it too.
 */
export const LIST_MARK = [
	`(?!(?<=[0-9]),[0-9])[${COMMAS_AND_SEMICOLONS}|｜]${OUTSIDE_BRACKETS}`,
	`(?<=^| )[${HASHES}](?=[^ 0-9${HASHES}])`,
	`(?<=^|^[${HASHES}].*)[${HASHES}](?=[^ ${LIST_CHARACTERS}])`
].join('|');

/** For a name with none of those, in the order to try them. */
const WEAKER_MARKS = [/\//, / (?:&|\+|and) /i, /\s/];

/** The names that one tag seems to hold, or just that name. */
export function partsOfName(name: string): string[] {
	for (const mark of [new RegExp(LIST_MARK), ...WEAKER_MARKS]) {
		const parts = distinctNames(name.split(mark)).filter((part) => !nameProblem(part));
		if (parts.length > 1) return parts;
	}
	return [name];
}
