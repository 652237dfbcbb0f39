import type { Column, Table } from '../schema/catalogue';
import { isReference, labelOf, looksLikeCount, looksLikeReference } from '../schema/names';
import { dataColumns, wholeTable, type Part, type RowPlan, type ScopeColumn } from '../schema/plan';
import { findOwnership, namesMaker, namesOwner, targetOf, type Ownership } from './owners';
import { examplesOf, shareOf, tally } from './samples';
import { parentColumn, slugColumn } from './tag-columns';
import type { Evidence, Inference } from './verdicts';

/** Below this chance, the agreement of each item's links is no accident. */
const BY_CHANCE = 0.001;

type Value = string | null;

/** What the tag table shows of one of its columns. */
interface ColumnStats {
	values: Value[];
	/** Whether a name occurs with two values, and whether an index forbids that. */
	namesRepeat: boolean;
	namesAreUnique: boolean;
}

/** The columns that say whose tag a row is, and where an item says the same of itself. */
export async function findScope(inference: Inference, plan: RowPlan): Promise<ScopeColumn[]> {
	const { profiler, verdicts } = inference;
	const { tags, links } = plan;
	const scope = await fixedScope(inference, plan);
	const candidates = dataColumns(tags).filter((column) => mayBeScope(plan, column));
	if (candidates.length === 0) return scope;
	const nameKeys = (await profiler.constraints(tags.table)).uniques.filter(
		({ columns }) => columns.includes(tags.name.name) && !columns.includes(tags.id.name)
	);
	const namesAreUnique = nameKeys.some(
		({ columns, isPartial }) => !isPartial && !candidates.some(({ name }) => columns.includes(name))
	);
	for (const column of candidates) {
		const label = labelOf(tags.table, column);
		const id = `scope:${label}`;
		const isInKey =
			!namesAreUnique && nameKeys.some(({ columns }) => columns.includes(column.name));
		if (!isInKey && (column.kind === 'boolean' || verdicts.of(id) === 'disproven')) continue;
		const stats = await statsOf(inference, plan, column, namesAreUnique);
		const { values } = stats;
		const isWorthALook = isInKey || isHinted(tags.table, column, stats) || isDivided(values);
		const ownership = isWorthALook ? await findOwnership(inference, plan, column) : undefined;
		const evidence = ownership && !isInKey ? weigh(tags.table, column, stats, ownership) : 'silent';
		const isScope =
			isInKey ||
			verdicts.decide(id, evidence, {
				text: `The column ${label} may say whose tag each row is, such as a user’s or a project’s. ${examplesOf(values)} Must an item keep to the tags that have its own value?`,
				yes: { value: 'scope', label: 'Yes, keep them apart' },
				no: { value: 'shared', label: 'No, any item may have any tag' },
				proposesYes: true
			});
		if (!isScope) continue;
		const owner = ownership?.owner;
		const sole = owner ? undefined : await soleValue(inference, plan, column, values);
		const only = owner ? undefined : fixedIn(links, column);
		const excludes = await exclusiveColumns(inference, tags, column, scope);
		scope.push({ column, owner, sole, only, excludes });
	}
	return scope;
}

async function exclusiveColumns(
	{ profiler }: Inference,
	tags: Part,
	column: Column,
	scope: ScopeColumn[]
): Promise<Column[]> {
	const others = scope.map((each) => each.column).filter(({ isNullable }) => isNullable);
	if (!column.isNullable || others.length === 0) return [];
	const rows = await profiler.sampleRows(tags, [column, ...others]);
	const filled = rows.filter((row) => row[column.name] !== null);
	return others.filter(
		({ name }) =>
			rows.some((row) => row[name] !== null) && filled.every((row) => row[name] === null)
	);
}

/** A mapping may take one owner's tags, and yet everyone's items. */
async function fixedScope(inference: Inference, plan: RowPlan): Promise<ScopeColumn[]> {
	const scope: ScopeColumn[] = [];
	for (const [column, only] of plan.tags.fixed) {
		const isSettled = [plan.items, plan.links].some((part) => fixedIn(part, column) !== undefined);
		if (isSettled || !column.mayRead || !namesOwner(column) || namesMaker(column)) continue;
		const { owner } = await findOwnership(inference, plan, column);
		if (owner) scope.push({ column, owner, only });
	}
	return scope;
}

function fixedIn({ fixed }: Part, { name }: Column): string | undefined {
	return [...fixed].find(([column]) => column.name === name)?.[1];
}

function mayBeScope({ tags }: RowPlan, column: Column): boolean {
	return (
		!['time', 'json', 'list'].includes(column.kind) &&
		!looksLikeCount(column) &&
		![tags.id, tags.name, slugColumn(tags), parentColumn(tags)].includes(column) &&
		!tags.table.keys.some((key) => key.join() === column.name)
	);
}

async function statsOf(
	{ profiler }: Inference,
	{ tags }: RowPlan,
	column: Column,
	namesAreUnique: boolean
): Promise<ColumnStats> {
	const rows = await profiler.sampleRows(tags, [tags.name, column]);
	const countOf = (...columns: Column[]): number =>
		new Set(rows.map((row) => JSON.stringify(columns.map(({ name }) => row[name])))).size;
	const values = rows.map((row) => row[column.name] ?? null);
	return { values, namesRepeat: countOf(tags.name, column) > countOf(tags.name), namesAreUnique };
}

function isHinted(table: Table, column: Column, { namesRepeat }: ColumnStats): boolean {
	return namesMaker(column) ? namesRepeat : namesOwner(column) || looksLikeReference(table, column);
}

/** There are several values, and tags share them. */
function isDivided(values: Value[]): boolean {
	const groups = tally(values.filter((value) => value !== null));
	return groups.length > 1 && groups[0]![1] > 1;
}

function weigh(table: Table, column: Column, stats: ColumnStats, ownership: Ownership): Evidence {
	const { values, namesRepeat, namesAreUnique } = stats;
	const { linked, owner, crossesOwners } = ownership;
	const hasHint = isHinted(table, column, stats);
	const isNamed = hasHint && namesOwner(column);
	const several = linked.filter((each) => each.length > 1);
	const agreement = shareOf(several, (each) => new Set(each).size === 1);

	// Some item has tags with two values, or with another value than its own.
	if (agreement < 1 || (crossesOwners && hasHint)) {
		if (hasHint && namesRepeat) return 'doubt';
		if (isNamed && !namesAreUnique && (owner || agreement >= 0.9)) return 'doubt';
		return agreement < 1 ? 'disproof' : 'silent';
	}
	if (isDivided(values) && chanceOfAgreeing(linked) ** several.length < BY_CHANCE) return 'proof';
	if (hasHint && (namesRepeat || (owner && !namesAreUnique))) return 'proof';
	if (isNamed) return new Set(values.filter(Boolean)).size > 1 ? 'fits' : 'silent';
	return (hasHint || namesRepeat) && isDivided(values) && several.length > 1 ? 'fits' : 'silent';
}

/** The chance that two links, drawn at random, have the same value. */
function chanceOfAgreeing(linked: string[][]): number {
	const all = linked.flat();
	return tally(all).reduce((sum, [, times]) => sum + (times / all.length) ** 2, all.length ? 0 : 1);
}

/** That only one user has tags so far does not make every item theirs. */
async function soleValue(
	{ profiler }: Inference,
	{ catalogue, tags }: RowPlan,
	column: Column,
	values: Value[]
): Promise<Value | undefined> {
	if (new Set(values).size > 1) return undefined;
	const [sole = column.isNullable ? null : undefined] = values;
	if (!sole || !isReference(tags.table, column)) return sole;
	const owners = catalogue.tables.find(({ oid }) => oid === targetOf(tags.table, column));
	const readable = owners?.may.read && owners.columns.find(({ mayRead }) => mayRead);
	const isAlone =
		readable && (await profiler.sampleRows(wholeTable(owners), [readable])).length === 1;
	return isAlone ? sole : undefined;
}
