import { counted } from '$lib/contract/wording';
import type { Refusal } from '../../connector';
import { triggerEvents } from '../read/constraints';
import type { CountedRow, LinkEnd } from '../read/profiler';
import type { Column } from '../schema/catalogue';
import {
	labelOf,
	looksLikeCount,
	looksLikeReference,
	positionColumn,
	tagNouns,
	wordsOf
} from '../schema/names';
import {
	dataColumns,
	hasTagRows,
	taggingTable,
	wholeTable,
	type Items,
	type Plan,
	type RowPlan,
	type Tags
} from '../schema/plan';
import { referringTables } from '../schema/uses';
import { examplesOf, shareOf } from './samples';
import type { Evidence, Inference } from './verdicts';

/** A column that says how many links a tag or an item has. */
export interface Counter {
	end: LinkEnd;
	part: Items | Tags;
	column: Column;
	/** The changes to the link table on which a trigger seems to keep it. */
	keptOn: Set<string>;
	/** Whether it counts the links to tags that are marked as deleted. */
	countsDeletedTags: boolean;
}

const NOT_LINKS =
	/^(view|visit|hit|click|like|vote|follow|follower|subscriber|subscription|watcher|child|synonym|alias|search)$/;
const VERSION = /^(lock|version)$/;

export async function findCounters(inference: Inference, plan: Plan): Promise<Counter[]> {
	const ofItems = await countersAt(inference, plan, 'item', plan.items);
	return hasTagRows(plan)
		? [...(await countersAt(inference, plan, 'tag', plan.tags)), ...ofItems]
		: ofItems;
}

/** Asks about the counts in tables that refer to tags. Gives a refusal if links may not change. */
export async function askAboutOtherCounts(
	{ profiler, verdicts }: Inference,
	plan: RowPlan
): Promise<Refusal | undefined> {
	let refusal: Refusal | undefined;
	for (const table of referringTables(plan).keys()) {
		for (const column of table.columns.filter((each) => mayCountLinks(plan, 'tag', each))) {
			const constraints = await profiler.constraints(plan.links.table);
			if (column.isComputed || triggerEvents(constraints, table.name, column.name).size === 3)
				continue;
			const rows =
				table.may.read &&
				column.mayRead &&
				(await profiler.sampleRows(wholeTable(table), [column]));
			const label = labelOf(table, column);
			const examples = rows
				? examplesOf(rows.map((row) => row[column.name]))
				: 'This account may not read it.';
			const mayBeLeft = verdicts.decide(`count:${label}`, 'doubt', {
				text: `The column ${label} looks like a count that Tagwright cannot work out. ${examples} Leave it for the application to recount?`,
				yes: { value: 'leave', label: 'Yes, leave it as it is' },
				no: { value: 'refuse', label: 'No, push only renames, which cannot make it wrong' },
				proposesYes: true
			});
			if (!mayBeLeft)
				refusal ??= {
					reason: `It could make the count ${label} wrong. To allow that, change the answer on the source’s page.`
				};
		}
	}
	return refusal;
}

async function countersAt(
	{ profiler, verdicts }: Inference,
	plan: Plan,
	end: LinkEnd,
	part: Items | Tags
): Promise<Counter[]> {
	const { table } = part;
	const idOf = (column: Column): string => `count:${labelOf(table, column)}`;
	const candidates = dataColumns(part).filter(
		(column) => isPlainNumber(part, column) && verdicts.of(idOf(column)) !== 'disproven'
	);
	if (candidates.length === 0) return [];
	const sample = await profiler.sampleCounts(plan, end, candidates);
	const constraints = await profiler.constraints(taggingTable(plan));
	return candidates.flatMap((column) => {
		const keptOn = triggerEvents(constraints, table.name, column.name);
		if (keptOn.size === 3) return [];
		const wrongByWay = mismatches(sample, column);
		const wrong = Math.min(...wrongByWay);
		const values = sample.map(({ row }) => row[column.name] ?? '0');
		const isSuspect = mayCountLinks(plan, end, column);
		const finding =
			wrong > 0
				? `On ${wrong.toLocaleString('en')} of the ${counted(sample.length, 'row')} tried, it differs from`
				: 'It may only happen to equal';
		const isCounter = verdicts.decide(idOf(column), weigh(values, wrong, isSuspect), {
			text: `The column ${labelOf(table, column)} looks like a count. ${examplesOf(values)} ${finding} the number of ${end === 'tag' ? 'items with the tag' : 'tags on the item'}. Should Tagwright keep it up to date?`,
			yes: { value: 'keep', label: 'Yes, add and subtract as tags are put on and taken off' },
			no: { value: 'leave', label: 'No, leave it for the application to recount' },
			proposesYes:
				wrong === 0 ||
				(namesAllLinks(plan, column) &&
					shareOf(values, (value) => value === '0') < 1 &&
					wrong <= sample.length / 2)
		});
		if (!isCounter) return [];
		// An item's links are counted first with those to deleted tags, and then without.
		const [withDeleted = 0, without = withDeleted] = wrongByWay;
		const shown = end === 'item' && withDeleted !== without ? withDeleted < without : undefined;
		const countsDeletedTags =
			end === 'tag' || !!verdicts.recall(`deleted-tags:${idOf(column)}`, shown);
		return [{ end, part, column, keptOn, countsDeletedTags }];
	});
}

function weigh(values: string[], wrong: number, isSuspect: boolean): Evidence {
	const mostlyAgrees = wrong <= values.length / 4 && new Set(values).size > 2;
	if (wrong > 0) return isSuspect || mostlyAgrees ? 'doubt' : 'disproof';
	if (new Set(values).size > 1) return 'proof';
	return isSuspect ? 'fits' : 'silent';
}

/** How many rows differ from their number of links, for each way of counting. */
function mismatches(sample: CountedRow[], { name }: Column): number[] {
	const wrongBy = (way: number): number =>
		sample.filter(({ row, links }) => Number(row[name]) !== links[way]).length;
	return (sample[0]?.links ?? [0]).map((_, way) => wrongBy(way));
}

function isPlainNumber({ table, id }: Items | Tags, column: Column): boolean {
	return (
		column.kind === 'integer' &&
		![id, positionColumn(table)].includes(column) &&
		!looksLikeReference(table, column) &&
		!table.keys.some((key) => key.includes(column.name)) &&
		!wordsOf(column.name).some((word) => VERSION.test(word))
	);
}

/** Judges a column by its name. An item has many counts, so there the name must mention tags. */
function mayCountLinks(plan: Plan, end: LinkEnd, column: Column): boolean {
	const words = wordsOf(column.name);
	const { items } = plan;
	const nouns = ['tagging', ...tagNouns(plan)];
	if (end === 'item') return looksLikeCount(column) && words.some((word) => nouns.includes(word));
	const isPlural =
		column.kind === 'integer' &&
		/s$/i.test(column.name) &&
		words.join() === wordsOf(items.table.name).at(-1);
	return (looksLikeCount(column) || isPlural) && !words.some((word) => NOT_LINKS.test(word));
}

/** Whether the name suggests all links. `public_post_count` may count only some. */
function namesAllLinks(plan: Plan, { name }: Column): boolean {
	const usual =
		/^(count|cnt|num|number|of|total|n|cached?|use|usage|used|time|frequency|freq|item|link|tag|tagging)$/;
	const own = [plan.items.table, taggingTable(plan)].flatMap((table) => wordsOf(table.name));
	return wordsOf(name).every((word) => usual.test(word) || own.includes(word));
}
