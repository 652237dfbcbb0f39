import { distinctNames, nameProblem } from './names';

/**
 * Marks that seldom stand inside one name. The comma in `1,000` and the `#` of `c#` are none. It is
 * written so that PostgreSQL reads it too.
 */
export const LIST_MARK = String.raw`[;|]|(?<![0-9]),|,(?![0-9])|(?<=^| )#(?=[^ #])|(?<=^#.*)#(?=[^ #,;|])`;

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
