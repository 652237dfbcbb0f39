import { triggerEvents } from '../read/constraints';
import type { Column } from '../schema/catalogue';
import { formatOf, isArray, type ListColumn } from '../schema/cells';
import { labelOf, looksLikeReference, orderColumns, tagNouns, wordsOf } from '../schema/names';
import { dataColumns, type Items, type LinkPlan } from '../schema/plan';
import { examplesOf, shareOf } from './samples';
import type { Evidence, Inference } from './verdicts';

/** A column of the items that repeats their tags. */
export interface CachedList extends ListColumn {
	holds: 'ids' | 'names';
	/** Without an order, each tag keeps its place, and a new one goes where its link does. */
	order?: keyof typeof ORDERS;
	/** The list is in a form that Tagwright cannot write, and may not go stale. */
	isFrozen?: boolean;
}

const collator = new Intl.Collator('en');
export const ORDERS = {
	numbers: (a: string, b: string): number => Number(a) - Number(b),
	letters: collator.compare,
	bytes: (a: string, b: string): number => (a < b ? -1 : +(a > b))
};

type Style = Omit<CachedList, 'column'>;

interface Example {
	cell: string | null;
	ids: string[];
	names: string[];
}

export async function findCachedLists(
	{ profiler, verdicts }: Inference,
	plan: LinkPlan
): Promise<CachedList[]> {
	const { items, links, tags } = plan;
	const idOf = (column: Column): string => `list:${labelOf(items.table, column)}`;
	const candidates = dataColumns(items).filter(
		(column) => mayHoldList(items, column) && verdicts.of(idOf(column)) !== 'disproven'
	);
	if (candidates.length === 0) return [];
	const sample = await profiler.sampleLinks(plan, [
		{ of: links, column: links.tag },
		tags ? { of: tags, column: tags.name } : { of: links, column: links.tag },
		...candidates.map((column) => ({ of: items, column }))
	]);
	const constraints = await Promise.all(
		[links, tags ?? links].map(({ table }) => profiler.constraints(table))
	);
	return candidates.flatMap((column, at): CachedList[] => {
		const [onLinks, onTags] = constraints.map((each) => triggerEvents(each, column.name));
		if (onLinks!.size === 3 && onTags!.has('update')) return [];
		const examples = sample.map((each) => ({
			cell: each[0]![at + 2] ?? null,
			ids: [...new Set(each.map(([id]) => id ?? ''))],
			names: [...new Set(each.map(([, name]) => name?.trim() ?? ''))]
		}));
		const id = idOf(column);
		const known = verdicts.recall<Style>(id);
		const { style, share } = bestStyle(column, examples, known);
		const label = labelOf(items.table, column);
		const shown = examplesOf(examples.map(({ cell }) => cell));
		const formId = `list-form:${label}`;
		if (
			verdicts.of(formId) ||
			(share === 0 && !verdicts.of(id) && isOtherForm(plan, column, examples))
		) {
			const mayBeLeft = verdicts.decide(formId, 'doubt', {
				text: `The column ${label} looks like a copy of each item’s tags, in a form that Tagwright cannot write. ${shown} Leave it for the application to refresh?`,
				yes: { value: 'leave', label: 'Yes, leave it as it is' },
				no: { value: 'refuse', label: 'No, refuse changes that would make it wrong' },
				// In the item's own document, the tags may be the original, and the links only an index.
				proposesYes: saysTags(plan, column)
			});
			return mayBeLeft ? [] : [{ column, holds: 'names', isFrozen: true }];
		}
		const evidence = weigh(plan, { ...style, column }, examples, share);
		const fitting = examples.filter((example) => matches({ ...style, column }, example));
		style.order = orderOf(plan, { ...style, column }, fitting, known);
		if (fitting.some(({ ids }) => ids.length > 1) && evidence !== 'disproof')
			verdicts.recall(id, style);
		const isList = verdicts.decide(id, evidence, {
			text: `The column ${label} looks like a copy of each item’s tags, but ${share < 1 ? 'on some items it differs from them' : 'too few items show how it is written'}. ${shown} Should Tagwright keep it up to date?`,
			yes: { value: 'keep', label: 'Yes, rewrite it when an item’s tags change' },
			no: { value: 'leave', label: 'No, leave it as it is' },
			proposesYes: share >= 0.5 || saysCache(column)
		});
		return isList ? [{ ...style, column }] : [];
	});
}

function mayHoldList({ table, id, title, url }: Items, column: Column): boolean {
	if ([id, title, url].includes(column)) return false;
	return (
		isArray(column) ||
		column.kind === 'json' ||
		(column.kind === 'text' && !looksLikeReference(table, column))
	);
}

function saysTags(plan: LinkPlan, { name }: Column): boolean {
	const nouns = ['label', 'keyword', ...tagNouns(plan)];
	return wordsOf(name).some((word) => nouns.includes(word));
}

function saysCache({ name }: Column): boolean {
	return /cache|denorm/i.test(name);
}

/** A list in YAML, JSON with an object for each tag, or a whole document with `"tags": […]` in it. */
function isOtherForm(plan: LinkPlan, column: Column, examples: Example[]): boolean {
	const mentionsAll = ({ cell, names, ids }: Example): boolean =>
		[names, ids].some((tags) => tags.every((tag) => cell?.includes(tag)));
	const isNamed =
		saysTags(plan, column) || examples.some(({ cell }) => /"tags"\s*:\s*\[/.test(cell ?? ''));
	return isNamed && shareOf(examples, mentionsAll) >= 0.9;
}

function weigh(plan: LinkPlan, list: CachedList, examples: Example[], share: number): Evidence {
	const isNamed = saysTags(plan, list.column);
	if (examples.length === 0) return isNamed && saysCache(list.column) ? 'fits' : 'silent';
	if (share === 0) return isNamed && saysCache(list.column) ? 'doubt' : 'disproof';
	const showsSeveral = examples.some((example) => example.ids.length > 1 && matches(list, example));
	if (share < 1) return isNamed || (share >= 0.5 && showsSeveral) ? 'doubt' : 'disproof';
	if (showsSeveral || (isNamed && !list.separator)) return 'proof';
	return isNamed ? 'fits' : 'silent';
}

function matches(list: CachedList, example: Example): boolean {
	const [found, wanted] = [new Set(formatOf(list).tagsIn(example.cell)), example[list.holds]];
	return found.size === wanted.length && wanted.every((tag) => found.has(tag));
}

function bestStyle(
	column: Column,
	examples: Example[],
	known?: Style
): { style: Style; share: number } {
	const styles = (['names', 'ids'] as const).flatMap((holds): Style[] => {
		if (column.kind !== 'text') return [{ holds }];
		const several = examples.filter((example) => example.ids.length > 1).slice(0, 20);
		const seen = several.flatMap(
			(example) => styleOfText(example.cell ?? '', example[holds]) ?? []
		);
		return [...seen.map((each) => ({ holds, ...each })), { holds, separator: ', ' }, { holds }];
	});
	const distinct = new Map(
		[...(known ? [known] : []), ...styles].map((style) => [JSON.stringify(style), style])
	);
	return [...distinct.values()]
		.map((style) => ({
			style: { ...style },
			share: shareOf(examples, (example) => matches({ ...style, column }, example))
		}))
		.reduce((best, next) => (next.share > best.share ? next : best));
}

/** Infers the separator and brackets from what is left of the cell when its tags are cut out. */
function styleOfText(cell: string, tags: string[]): Omit<Style, 'holds'> | undefined {
	// The longest first, so that `java` does not cut into `javascript`.
	const longestFirst = tags.toSorted((a, b) => b.length - a.length);
	const rest = longestFirst.reduce((text, tag) => text.replace(tag, '\0'), cell).split('\0');
	if (rest.length !== tags.length + 1 || rest.some((gap) => /[\p{L}\p{N}]/u.test(gap)))
		return undefined;
	const [opening = '', separator, closing = ''] = [rest[0], rest[1], rest.at(-1)];
	if (/^\s*\[\s*"$/.test(opening)) return {};
	if (!separator) return undefined;
	return opening || closing ? { separator, brackets: [opening, closing] } : { separator };
}

function orderOf(
	{ links }: LinkPlan,
	list: CachedList,
	examples: Example[],
	known?: Style
): Style['order'] {
	const lists = examples.map((example) => ({
		found: formatOf(list).tagsIn(example.cell),
		linked: example[list.holds]
	}));
	const fits = (order: Style['order']): boolean =>
		lists.every(
			({ found, linked }) => `${found}` === `${order ? found.toSorted(ORDERS[order]) : linked}`
		);
	if (known && (!known.order || fits(known.order))) return known.order;
	// A few short lists are often sorted by chance.
	if (orderColumns(links.table).length > 0 && fits(undefined)) return undefined;
	const orders = list.holds === 'ids' ? (['numbers'] as const) : (['letters', 'bytes'] as const);
	return lists.some(({ found }) => found.length > 1) ? orders.find(fits) : undefined;
}
