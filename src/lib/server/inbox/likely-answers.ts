import { LIKELY_SCORE } from '$lib/contract/duplicates';
import type { LikelyAnswer } from '$lib/contract/inbox';
import { nameKey } from '$lib/contract/names';
import type { NamePair } from '$lib/server/insight/duplicates/compare-names';
import type { DuplicateFinder } from '$lib/server/insight/duplicates/finder';
import { isBetterName, survivorFirst } from '$lib/server/insight/duplicates/survivor';
import { distinction } from '$lib/server/library/tags/distinct';
import { presentTag, tagsByKey, type StoredTag } from '$lib/server/library/tags/stored-tags';
import type { Scope } from '$lib/server/platform/database';
import { tidyAnswers, type TidyAnswer } from './tidy-answers';

interface Duplicate {
	other: StoredTag;
	pair: NamePair;
}

/** By key. A tag whose name the finder has yet to compare has none: "keep" would be a guess. */
export async function likelyAnswers(
	scope: Scope,
	finder: DuplicateFinder,
	tags: StoredTag[]
): Promise<Map<number, LikelyAnswer>> {
	const tidied = await tidyAnswers(scope, tags);
	const { pairs, distinctions, compared } = await finder.findAround(scope, tags);
	if (compared.size === 0) return new Map();
	const likely = pairs.filter(({ score }) => score >= LIKELY_SCORE);
	const others = await tagsByKey(scope, [
		...likely.flatMap(({ keys }) => keys),
		...[...tidied.values()].flatMap(({ holderKey }) => holderKey ?? [])
	]);
	const active = (key: number | undefined): StoredTag | undefined => {
		const tag = key === undefined ? undefined : others.get(key);
		return tag?.state.status === 'active' ? tag : undefined;
	};

	function answerFor(tag: StoredTag): LikelyAnswer {
		const tidy = tidied.get(tag.key);
		const holder = active(tidy?.holderKey);
		const isLike = holder && !holder.state.group_flags === !tag.state.group_flags;
		if (tidy && isLike && !distinctions.has(distinction(tag.key, holder.key))) {
			const reason = 'The same name, once it is tidied';
			return { answer: 'merge', into: presentTag(holder), reason, steps: tidy.steps };
		}
		const rename = tidy?.holderKey === undefined ? tidy : undefined;
		const duplicates = likely.flatMap((pair): Duplicate | [] => {
			const other = pair.keys.includes(tag.key) && active(pair.keys.find((key) => key !== tag.key));
			return other ? { other, pair } : [];
		});
		const duplicate =
			duplicates.find(({ other }) => !other.state.is_pending) ??
			duplicates.find((each) => givesWay(tag, each, rename, tidied.get(each.other.key)));
		if (duplicate && !rename && outdoes(tag, duplicate))
			return { answer: 'absorb', from: presentTag(duplicate.other), reason: duplicate.pair.reason };
		if (duplicate)
			return { answer: 'merge', into: presentTag(duplicate.other), reason: duplicate.pair.reason };
		return rename ? { answer: 'tidy', text: rename.text, steps: rename.steps } : { answer: 'keep' };
	}

	return new Map(
		tags.filter(({ key }) => compared.has(key)).map((tag) => [tag.key, answerFor(tag)])
	);
}

/** A merge keeps nothing of a tag but its names and items, so one that has been worked on stays. */
function outdoes(tag: StoredTag, { other, pair }: Duplicate): boolean {
	const { is_pending, parent_key, description, colour, group_flags } = other.state;
	if (is_pending || parent_key || description || colour || group_flags) return false;
	return isBetterName(presentTag(tag), presentTag(other), pair.difference);
}

/** Of two new tags, only one is to merge into the other, and neither if both tidy to one name. */
function givesWay(
	tag: StoredTag,
	{ other, pair }: Duplicate,
	own: TidyAnswer | undefined,
	theirs: TidyAnswer | undefined
): boolean {
	if (theirs?.holderKey === tag.key) return false;
	if (own && theirs && nameKey(own.text) === nameKey(theirs.text)) return false;
	const both = [tag, other].sort((one, another) => one.key - another.key).map(presentTag);
	return survivorFirst(both, [pair.difference])[0]?.id === other.id;
}
