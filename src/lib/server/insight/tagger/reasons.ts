import type { SuggestedTag } from '$lib/contract/discovery';
import { counted, quoted } from '$lib/contract/wording';
import type { Ground, Share } from './evidence';
import type { Mention } from './phrases';
import type { Candidate } from './rank';
import type { Field } from './terms';

/** Gives a candidate its reason in words. */
export function explain({ tag, score, ground }: Candidate): SuggestedTag {
	return { text: tag.names[0]!.text, score: Number(score.toFixed(3)), reason: reasonOf(ground) };
}

function reasonOf(ground: Ground): string {
	switch (ground.kind) {
		case 'name':
			return named(ground.field, ground.mention);
		case 'word':
			return `${onShare(ground.share, 'tagged item')} with ${quoted(ground.word.text)} in the ${ground.field === 'title' ? 'title' : 'title or description'}`;
		case 'companion':
			return `${onShare(ground.share, 'item')} tagged ${quoted(ground.tag.names[0]!.text)}`;
		case 'neighbours': {
			const title = quoted(ground.nearestTitle);
			return ground.having === 1
				? `On a similar item: ${title}`
				: `On ${counted(ground.having, 'similar item')}, such as ${title}`;
		}
	}
}

function named(field: Field, { written, isAlias }: Mention): string {
	return `The ${field} has ${isAlias ? 'its alias ' : ''}${quoted(written)}`;
}

/** Worded so that a person who counts gets the same numbers. */
function onShare({ having, of, isOfNewest }: Share, noun: string): string {
	if (of === 1) return `On the ${isOfNewest ? 'newest' : 'one'} other ${noun}`;
	const items = counted(of, `other ${noun}`);
	return `On ${having.toLocaleString('en')} of ${isOfNewest ? 'the newest ' : ''}${items}`;
}
