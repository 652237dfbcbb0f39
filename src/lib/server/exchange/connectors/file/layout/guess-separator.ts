import { SEPARATORS } from '$lib/contract/import';
import { WIDE_MARKS } from '$lib/contract/separators';
import { isPlural, namesFreeTags } from '../../../formats/headers';
import { decodeEntities } from '../../../formats/cells/entities';
import { arePipedPaths } from './guess-paths';
import type { Column } from './profile';
import { HAS_LIST, LIST } from '../../../formats/cells/split-list';
import { ANGLE } from '../../../formats/cells/split-tags';

/** The rarer a mark is inside a name, the surer it is to be the separator. */
const MARKS = ['pipe', 'tab', 'semicolon', 'newline', 'comma'] as const;
const WIDE_MARK = new RegExp(`[${WIDE_MARKS}]`, 'g');
/** Such as `cs.AI` or `#python`. */
const CODE = /^#.|.[._]\w/;
const IN_BRACKETS = /^\[[^[\],'"]*\]$/;
const JOINING_WORD = /\s(and|of|the|in|for|to|&)\s/i;

export function guessSeparator(columns: Column[], idsRepeat: boolean, paths?: string): string {
	const written = columns.flatMap((column) => column.texts);
	const texts = written.map((text) => decodeEntities(text).replace(WIDE_MARK, ','));
	const count = (test: (text: string) => boolean): number => texts.filter(test).length;
	if (texts.length === 0) return columns.some(({ holdsLists }) => holdsLists) ? 'list' : 'comma';
	const isBare = count((text) => IN_BRACKETS.test(text)) === texts.length;
	if (isBare && readsAsWords(texts.map((text) => text.slice(1, -1).trim()))) return 'spaced_list';
	if (count((text) => LIST.test(text) || HAS_LIST.test(text)) > texts.length / 2) return 'list';
	if (count((text) => ANGLE.test(text) && !text.includes('</')) > texts.length / 2) return 'angle';

	const arePipesSteps =
		paths?.trim() === '|' || [',', ';'].some((mark) => arePipedPaths(texts, mark));
	const uses = MARKS.filter((name) => name !== 'pipe' || !arePipesSteps).map((name) => ({
		name,
		cells: count((text) => text.includes(SEPARATORS[name]))
	}));
	const most = Math.max(...uses.map(({ cells }) => cells));
	const mark = uses.find(({ cells }) => cells > 0 && cells >= most / 4);
	const isPlain = columns.length === 1 && !mark;
	const areLists = columns.every(({ name }) => isPlural(name));
	if (isPlain && (areLists || !idsRepeat) && wordsStandAlone(texts) && readsAsWords(texts))
		return 'space';
	if (!areLists) {
		// A singular header means one tag to a cell, unless the file plainly says otherwise.
		const isList = mark && mark.cells >= Math.max(mark.name === 'pipe' ? 1 : 3, texts.length / 3);
		return isList && !idsRepeat && columns.length === 1 ? mark.name : 'none';
	}
	const areCodes =
		count((text) => text.split(' ').every((word) => CODE.test(word))) > texts.length / 2;
	const areFreeTags = !idsRepeat && namesFreeTags(columns[0]?.name ?? '');
	const maySplitWords = columns.length === 1 && (areFreeTags || areCodes);
	// One stray comma among many lists of words does not make it the separator.
	const isStray = most < count((text) => text.includes(' ')) / 20;
	const hasPaths = arePipesSteps || count((text) => text.includes(' > ')) > 0;
	if (maySplitWords && !hasPaths && (!mark || isStray) && readsAsWords(texts)) return 'space';
	return mark?.name ?? 'comma';
}

/** Whether most cells of several words hold only words that also fill a cell alone. */
function wordsStandAlone(texts: string[]): boolean {
	const cells = new Set(texts);
	const long = [...cells].map((text) => text.split(/\s+/)).filter(({ length }) => length > 1);
	return long.filter((words) => words.every((word) => cells.has(word))).length > long.length / 2;
}

/** Tells "python web" from "machine learning": separate tags turn up in changing company. */
function readsAsWords(texts: string[]): boolean {
	const cells = [...new Set(texts)].map((text) => text.split(/\s+/));
	const long = cells.filter((words) => words.length > 1);
	const most = (test: (words: string[]) => boolean, share: number): boolean =>
		long.filter(test).length > long.length * share;
	if (long.length === 0 || most((words) => JOINING_WORD.test(words.join(' ')), 0.15)) return false;
	if (most((words) => words.every((word) => /^\p{Lu}\p{Ll}+$/u.test(word)), 0.8)) return false;
	// Who writes machine-learning or #ml does not put spaces in tags.
	const isTelling = (words: string[]): boolean =>
		words.length > 3 || words.some((word) => /^#|.[-_.]./.test(word));
	if (most(isTelling, 0.3)) return true;
	const places = new Map<string, Set<string>>();
	for (const words of cells) {
		for (const [at, word] of words.entries()) {
			places.set(word, (places.get(word) ?? new Set<string>()).add(`${at}/${words.length}`));
		}
	}
	return most((words) => words.every((word) => (places.get(word)?.size ?? 0) > 1), 0.5);
}
