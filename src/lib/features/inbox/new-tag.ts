import ArrowLeftRight from '@lucide/svelte/icons/arrow-left-right';
import BrushCleaning from '@lucide/svelte/icons/brush-cleaning';
import Check from '@lucide/svelte/icons/check';
import ListTree from '@lucide/svelte/icons/list-tree';
import Merge from '@lucide/svelte/icons/merge';
import type { LikelyAnswer, RowOfSort } from '$lib/contract/inbox';
import type { Tag } from '$lib/contract/tag';
import { describeStep, type TidyStep } from '$lib/contract/tidy';
import { counted, joined, quoted } from '$lib/contract/wording';
import { operationHref, tagHref } from '$lib/shared/navigation/links';
import type { Answer, Description } from './entry';
import { retiring } from './retired-name';

export function newTagEntry(row: RowOfSort<'new_tag'>): Description {
	const { tag, titles, operation, source, likely } = row;
	const tags = [tag];
	const others: Answer[] = [
		...(likely?.answer === 'keep' ? [] : [keep(tag)]),
		...otherWay(tag, likely),
		{
			label: 'Merge…',
			icon: Merge,
			keys: 'm',
			consequence: 'Choose the tag that gets its items.',
			task: { kind: 'merge', tags }
		},
		{
			label: 'Place…',
			icon: ListTree,
			keys: 'p',
			consequence: 'Keep it, under a parent in the tree.',
			task: { kind: 'set-parent', tags }
		},
		retiring(tag.id, 'Retire', `Takes it off ${counted(tag.usage_count, 'item')}.`)
	];
	return {
		name: tag.text,
		href: tagHref(tag.id),
		badge: { label: 'New tag', tone: 'accent' },
		facts: counted(tag.usage_count, 'item'),
		origin: operation
			? {
					label: source ? `pulled from ${source.name}` : `added by ${operation.created_by_name}`,
					href: operationHref(operation.id),
					at: operation.created_at
				}
			: undefined,
		titles,
		likely: likely ? likelyAnswer(tag, likely) : undefined,
		others
	};
}

function likelyAnswer(tag: Tag, likely: LikelyAnswer): Answer {
	if (likely.answer === 'keep') return keep(tag);
	const items = counted(tag.usage_count, 'item');
	if (likely.answer === 'tidy')
		return {
			label: `Rename to ${quoted(likely.text)}`,
			icon: BrushCleaning,
			consequence: `Keeps it on ${items}, under the tidy name.`,
			...tidying(tag, likely.steps)
		};
	const isAbsorbing = likely.answer === 'absorb';
	const answer = isAbsorbing ? absorbing(tag, likely.from) : merging(tag, likely.into);
	return {
		...answer,
		consequence: `${likely.reason}. ${answer.consequence}`,
		lasts: 'The old name becomes an alias, so it will not come back.',
		...(!isAbsorbing && likely.steps && tidying(tag, likely.steps))
	};
}

/** The likely merge with an approved tag, turned round. An untidy name is not offered. */
function otherWay(tag: Tag, likely: LikelyAnswer | null): Answer[] {
	const swap = { icon: ArrowLeftRight, keys: 's' };
	if (likely?.answer === 'absorb') return [{ ...merging(tag, likely.from), ...swap }];
	if (likely?.answer !== 'merge' || likely.steps || likely.into.is_pending) return [];
	return [{ ...absorbing(tag, likely.into), ...swap }];
}

function merging(source: Tag, target: Tag): Answer {
	return {
		label: `Merge into ${quoted(target.text)}`,
		icon: Merge,
		consequence: `Moves ${counted(source.usage_count, 'item')} to a tag that is on ${counted(target.usage_count, 'item')}.`,
		// There is no dialog here, and a mark may have reached these tags since they were listed.
		request: {
			kind: 'merge_tags',
			source_ids: [source.id],
			target_id: target.id,
			override_distinct: false
		}
	};
}

function absorbing(tag: Tag, other: Tag): Answer {
	const lost = [
		other.parent_id && 'parent',
		other.description && 'description',
		other.colour && 'colour'
	].filter((part): part is string => !!part);
	const warning = lost.length > 0 ? ` That tag’s ${joined(lost)} will not come with them.` : '';
	return {
		...merging(other, tag),
		label: 'Merge, keeping this name',
		consequence: `Moves ${counted(other.usage_count, 'item')} from ${quoted(other.text)} to this tag.${warning}`
	};
}

function tidying({ id }: Tag, steps: TidyStep[]): Pick<Answer, 'request' | 'always'> {
	const request = { kind: 'tidy_tags' as const, tag_ids: [id], steps };
	return {
		request,
		always: {
			label: `when a new name arrives, ${joined(steps.map(describeStep))}`,
			request: { ...request, as_rule: true }
		}
	};
}

function keep({ id, usage_count }: Tag): Answer {
	return {
		label: 'Keep',
		icon: Check,
		keys: 'a',
		consequence: `Keeps it as it is, on ${counted(usage_count, 'item')}.`,
		request: { kind: 'approve_tags', tag_ids: [id] }
	};
}
