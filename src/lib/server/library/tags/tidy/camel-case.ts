import { sql } from 'kysely';
import { nameKey } from '$lib/contract/names';
import { selectJson, type Scope } from '$lib/server/platform/database';
import { uniformSpellings } from './spellings';
import { holdersOf, type Rewrite, type Subject } from './subjects';

const WORD = /[\p{L}\p{M}\p{N}]+/gu;
/** A hashtag has no room for spaces, so it does not show how a word is written. */
const WORD_OUTSIDE_HASHTAGS = /(?<![#＃\p{L}\p{M}\p{N}])[\p{L}\p{M}\p{N}]+/gu;
const [UPPER, LOWER] = [String.raw`(?:[\p{Lu}\p{Lt}]\p{M}*)`, String.raw`(?:\p{Ll}\p{M}*)`];
/** Before a capital that follows a small letter, or that starts a word after capitals or digits. */
const HUMP = new RegExp(
	String.raw`(?<=${LOWER})(?=${UPPER})|(?<=${UPPER}|\p{N})(?=${UPPER}${LOWER}{2})`,
	'u'
);
const ONE_LETTER = /^\p{L}\p{M}*$/u;
/** In parts, as in `OpenStreetMap`. */
const LONGEST_KEPT_WORD = 4;
const TITLES_PER_TAG = 20;

/**
 * Splits `MachineLearning` and `XMLParser`. Parts stay together where the library writes them as one
 * word more often than apart: in titles, in names that have spaces, or as a tag that is not being tidied.
 */
export async function camelCaseSplitter(scope: Scope, subjects: Subject[]): Promise<Rewrite> {
	const humped = subjects.filter(({ text }) => humpedWordsOf(text).length > 0);
	const runs = humped.flatMap(({ text }) => humpedWordsOf(text)).flatMap(runsOf);
	const apart = (run: string[]): string[] => uniformSpellings(run.join(' ')).map(nameKey);
	const holders = await holdersOf(
		scope,
		runs.flatMap((run) => [run.join(''), ...apart(run)])
	);

	const asOneWord = new Map<string, number>();
	const count = (text: string, uses: number): void => {
		for (const word of nameKey(text).match(WORD_OUTSIDE_HASHTAGS) ?? [])
			asOneWord.set(word, (asOneWord.get(word) ?? 0) + Math.max(uses, 1));
	};
	const keys = new Set(humped.flatMap(({ key }) => key ?? []));
	for (const title of await someTitlesOf(scope, [...keys])) count(title, 1);
	for (const { text, uses } of subjects) if (text.includes(' ')) count(text, uses);
	for (const [name, { key, text, uses }] of holders)
		if (!keys.has(key) && name === nameKey(text) && text.match(WORD)?.length === 1)
			count(name, uses);

	const isKept = (run: string[]): boolean =>
		(asOneWord.get(nameKey(run.join(''))) ?? 0) >
		Math.max(...apart(run).map((name) => holders.get(name)?.uses ?? 0));
	const split = (word: string): string => {
		const [parts, words] = [partsOf(word), [] as string[]];
		while (parts.length > 0) {
			const length = runsFrom(parts).findLast(isKept)?.length ?? 1;
			words.push(parts.splice(0, length).join(''));
		}
		return words.join(' ');
	};
	return (name) => (name.includes(' ') ? name : name.replace(WORD, split));
}

/** Whoever put spaces in `PyTorch Mobile` has already said where its words end. */
function humpedWordsOf(name: string): string[][] {
	if (name.includes(' ')) return [];
	return (name.match(WORD) ?? []).map(partsOf).filter((parts) => parts.length > 1);
}

/** A lone letter at either end is no word, as in `iOS`, `CPython` and `PaaS`. */
function partsOf(word: string): string[] {
	const parts = word.split(HUMP);
	if (ONE_LETTER.test(parts[0] as string)) parts.unshift(parts.splice(0, 2).join(''));
	if (ONE_LETTER.test(parts.at(-1) as string)) parts.push(parts.splice(-2).join(''));
	return parts;
}

/** The first two parts, the first three, and so on. */
function runsFrom(parts: string[]): string[][] {
	return parts.slice(1, LONGEST_KEPT_WORD).map((_, at) => parts.slice(0, at + 2));
}

function runsOf(parts: string[]): string[][] {
	return parts.flatMap((_, at) => runsFrom(parts.slice(at)));
}

async function someTitlesOf({ db }: Scope, tagKeys: number[]): Promise<string[]> {
	if (tagKeys.length === 0) return [];
	const items = await selectJson<{ title: string }>(
		db,
		sql`select title from item where not is_deleted and key in (
			select item_key from unnest(${tagKeys}::int[]) as wanted,
				lateral (select item_key from item__tag where tag_key = wanted
					order by item_key limit ${TITLES_PER_TAG}) as link)`
	);
	return items.map(({ title }) => title);
}
