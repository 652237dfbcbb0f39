import type { Source } from '$lib/contract/source';
import type { TidyRow } from '$lib/contract/tidy';
import { counted, quoted } from '$lib/contract/wording';
import { sourceHref, SOURCES_HREF } from '$lib/shared/navigation/links';
import { isBehind, isOneWay, waitingInWords } from '$lib/shared/sources/waiting';

export interface Step {
	title: string;
	note: string;
	isDone: boolean;
	action: { label: string; href?: string; onclick?: () => void };
}

/** A count that has not come leaves its step open, since the step itself still works. */
function uncounted(isError: boolean): string {
	return isError ? 'Could not be counted.' : 'Counting…';
}

export function tidyStep(rows: TidyRow[] | undefined, isError: boolean, onclick: () => void): Step {
	const untidy = rows?.filter(({ problem }) => !problem);
	const [example] = untidy?.toSorted((one, other) => other.usage_count - one.usage_count) ?? [];
	const note = example
		? `${counted(untidy?.length ?? 0, 'name')} to tidy, such as ${quoted(example.from)} to ${quoted(example.to)}.`
		: 'The usual steps change no name.';
	return {
		title: 'Tidy names',
		note: untidy ? note : uncounted(isError),
		isDone: untidy?.length === 0,
		action: { label: 'Preview the tidy', onclick }
	};
}

export function duplicatesStep(open: number | undefined, isError: boolean): Step {
	const note = open
		? `${counted(open, 'group')} of tags that surely or likely mean the same.`
		: 'No sure or likely duplicates.';
	return {
		title: 'Merge duplicates',
		note: open === undefined ? uncounted(isError) : note,
		isDone: open === 0,
		action: { label: 'Review duplicates', href: '/aoh/duplicates' }
	};
}

export function untaggedStep(untagged: number): Step {
	return {
		title: 'Tag untagged items',
		note:
			untagged > 0
				? `${counted(untagged, 'item')} with no tag. Tagwright suggests tags from your tagged items.`
				: 'Every item has a tag.',
		isDone: untagged === 0,
		action: { label: 'Open the items', href: '/aoh/items?untagged=true' }
	};
}

/** With nothing waiting, sending back is done only once the work that would fill it is. */
export function sourceStep(sources: Source[], items: number, isCleanedUp: boolean): Step {
	const writable = sources.filter((source) => !isOneWay(source));
	if (writable.length === 0)
		return {
			title: 'Connect the source',
			note: `${counted(items, 'item')} whose clean tags have no database, site or file to go back to.`,
			isDone: false,
			action: { label: 'Add a source', href: SOURCES_HREF }
		};
	const behind = writable.filter(isBehind);
	const only = writable.length === 1 ? writable[0] : undefined;
	const place = only && quoted(only.name);
	return {
		title: 'Send the clean tags back',
		note:
			behind.length > 0
				? `${waitingInWords(behind, place)}.`
				: `No changes are waiting for ${place ?? 'your sources'}.`,
		isDone: isCleanedUp && behind.length === 0,
		action: only
			? { label: 'Open the source', href: sourceHref(only.id) }
			: { label: 'Open the sources', href: SOURCES_HREF }
	};
}
