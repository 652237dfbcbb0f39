import { wordsOf } from './names';

/** The score of a name that says "tag" outright. */
export const SURELY_TAGS = 100;

const TAG_WORDS: [word: RegExp, score: number][] = [
	[/^(tag|hashtag|tagging|taggable|tagged)$/, SURELY_TAGS],
	[/^(label|keyword)$/, 80],
	[/^(category|topic|term|genre|subject|theme|skill|interest)$/, 60]
];
/** Words that a name may end in, as in `tag_option`, the table of the tags that may be chosen. */
const LIST_OF = /^(option|definition|def|master|vocabulary|dictionary|name|value)$/;

/** How much a name sounds like tags, by its last word. */
export function tagScore(name: string): number {
	const word = wordsOf(name).findLast((each) => !LIST_OF.test(each)) ?? '';
	return TAG_WORDS.find(([pattern]) => pattern.test(word))?.[1] ?? 0;
}

export function anyWordScore(name: string): number {
	return Math.max(...wordsOf(name).map(tagScore));
}
