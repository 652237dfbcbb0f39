import { searchWords } from '$lib/contract/item-filter';
import type { RuleFilter, RuleRef } from '$lib/contract/rule';
import { markWord, markWordStart, unbrokenRuns, wholeWordPattern } from '$lib/contract/whole-words';

/** What rules look for in descriptions. Words are stored, and so cost less to read than the text. */
export type DescriptionUse = 'words' | 'phrases';

/** What rules can see of an item. */
export interface RuleItem {
	key: number;
	type: string;
	ref: string;
	/** These two are in the form that searches use. */
	searchText: string;
	title: string;
	/** Its description's words, marked as by `markedWords`. Empty unless some rule looks there. */
	words: string;
	sourceId: string | null;
	/** Retired ones included. */
	tags: ReadonlySet<number>;
}

/** An item rule that can run, with its tags as the keys of active ones. */
export interface ItemRule {
	ref: RuleRef;
	/** The item must have at least one tag from each list. */
	required: number[][];
	excluded: number[];
	isUntagged: boolean;
	/** The key of `$archived`, unless the rule takes in archived items. */
	unlessArchived?: number;
	/** The conditions that no rule can change. */
	matchesFields(item: RuleItem): boolean;
	/** One of `unbrokenRuns` that every item which meets those has. */
	neededWord?: string;
	add: number[];
	remove: number[];
}

/** Says of an item's fields what `library/items/filter.ts` says in SQL. A property test compares them. */
export function fieldConditions(when: RuleFilter): Pick<ItemRule, 'matchesFields' | 'neededWord'> {
	const { type, ref, source_id } = when;
	const sourceId = source_id?.toLowerCase();
	const anywhere = searchWords(when.query);
	const [inTitle, inEither] = [searchWords(when.title_words), searchWords(when.words)];
	const parts = searchWords(when.title);
	const matchers = [
		...inTitle.map(titleMatcher),
		...inEither.map(wholeMatcher),
		...searchWords(when.text).map(textMatcher)
	];
	const matchesFields = (item: RuleItem): boolean => {
		for (const word of parts) if (!item.title.includes(word)) return false;
		for (const word of anywhere) if (!item.searchText.includes(word)) return false;
		for (const matches of matchers) if (!matches(item)) return false;
		return (
			(!type || item.type === type) &&
			(!ref || item.ref === ref) &&
			(!sourceId || item.sourceId === sourceId)
		);
	};
	return { matchesFields, neededWord: [...inTitle, ...inEither].flatMap(unbrokenRuns)[0] };
}

function titleMatcher(word: string): (item: RuleItem) => boolean {
	const pattern = new RegExp(wholeWordPattern(word), 'u');
	return ({ title }) => title.includes(word) && pattern.test(title);
}

function textMatcher(word: string): (item: RuleItem) => boolean {
	const marked = markWordStart(word);
	return ({ title, words }) => title.includes(word) || words.includes(marked);
}

function wholeMatcher(word: string): (item: RuleItem) => boolean {
	const [marked, isInTitle] = [markWord(word), titleMatcher(word)];
	return (item) => item.words.includes(marked) || isInTitle(item);
}
