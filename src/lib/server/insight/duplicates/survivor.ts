import type { Difference } from '$lib/contract/duplicates';
import { searchKey } from '$lib/contract/text-keys';
import { strayIn } from '$lib/contract/invisible';
import type { Tag } from '$lib/contract/tag';
import { isEnglish } from './english';

/** How many times as often a name with each flaw must be used, to be kept in spite of it. */
const HANDICAPS = { strayMark: 100, misspelt: 10, runTogether: 3, joinedByMarks: 2 };

function wordsOf({ text }: Tag): string[] {
	return searchKey(text).match(/[\p{L}\p{N}\p{M}]+/gu) ?? [];
}

function unknownWords(tag: Tag): number {
	return wordsOf(tag).filter((word) => !isEnglish(word)).length;
}

/** A dictionary word, or a name with a capital inside it such as JavaScript, is meant as one word. */
function runsTogether(tag: Tag, rival: Tag): boolean {
	const words = wordsOf(rival);
	const isMeant = unknownWords(tag) === 0 || /\p{Ll}\p{Lu}/u.test(tag.text);
	// Whether a prefix takes a hyphen, as in on-boarding, is a matter of taste.
	const isPrefixed = /^\p{L}{1,3}-\p{L}+$/u.test(rival.text);
	return !isMeant && !isPrefixed && words.length > wordsOf(tag).length && unknownWords(rival) === 0;
}

function handicap(tag: Tag, rivals: Tag[], differences: Difference[]): number {
	const flaws: Record<keyof typeof HANDICAPS, boolean> = {
		strayMark: /^[#,;"'“]|[,;:.]$|[\uFF01-\uFF5E]/.test(tag.text) || strayIn(tag.text).length > 0,
		misspelt:
			differences.includes('typo') &&
			rivals.some((rival) => unknownWords(rival) < unknownWords(tag)),
		runTogether:
			!differences.includes('abbreviation') && rivals.some((rival) => runsTogether(tag, rival)),
		joinedByMarks:
			/\w[-_]\w/.test(tag.text) &&
			rivals.some(({ text }) => searchKey(text) === wordsOf(tag).join(' '))
	};
	return (Object.keys(flaws) as (keyof typeof flaws)[]).reduce(
		(product, flaw) => product * (flaws[flaw] ? HANDICAPS[flaw] : 1),
		1
	);
}

function weightOf(tag: Tag, rivals: Tag[], differences: Difference[]): number {
	return Math.max(tag.usage_count, 0.5) / handicap(tag, rivals, differences);
}

/** Whether a rival's name has a flaw that its uses do not make up for. A hyphen may be meant, as in scikit-learn. */
export function isBetterName(tag: Tag, rival: Tag, difference: Difference): boolean {
	const differences = [difference];
	const flaws = handicap(rival, [tag], differences) / handicap(tag, [rival], differences);
	return (
		flaws > HANDICAPS.joinedByMarks &&
		weightOf(tag, [rival], differences) > weightOf(rival, [tag], differences)
	);
}

/** An approved tag leads; then the most used, allowing for how well each name is written. */
export function survivorFirst(tags: Tag[], differences: Difference[]): Tag[] {
	const ranked = tags.map((tag) => {
		const rivals = tags.filter((rival) => rival !== tag);
		const merits = [
			Number(!tag.is_pending),
			weightOf(tag, rivals, differences),
			Number(tag.description !== ''),
			Number(tag.text.includes(' ')),
			// A slip drops a letter more often than it adds one, and a full word says more than a short one.
			differences.some((one) => one === 'typo' || one === 'abbreviation')
				? tag.text.length
				: -tag.text.length
		];
		return { tag, merits };
	});
	return ranked
		.sort(
			(one, other) =>
				one.merits.map((merit, at) => (other.merits[at] ?? 0) - merit).find(Boolean) ?? 0
		)
		.map(({ tag }) => tag);
}
