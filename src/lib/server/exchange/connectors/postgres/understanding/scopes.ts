import type { Column, Table } from '../schema/catalogue';
import {
	columnNamed,
	isReference,
	labelOf,
	looksLikeCount,
	looksLikeReference,
	plain,
	wordsOf
} from '../schema/names';
import { wholeTable, type Path, type RowPlan, type ScopeColumn } from '../schema/plan';
import { examplesOf, shareOf, tally } from './samples';
import { parentColumn, slugColumn } from './tag-columns';
import type { Evidence, Study } from './verdicts';

const PERSON = /^(owner|user|account|member|profile|author|creator|by)$/;
const PLACE =
	/^(tenant|org|organi[sz]ation|company|team|workspace|space|project|board|site|blog|shop|store|repo|repository|language|lang|locale)$/;
/** Who made a tag says nothing of who may use it. */
const MAKER = /^(creator|author|by)$/;
/** Below this chance, the agreement of each item's links is no accident. */
const BY_CHANCE = 0.001;

type Value = string | null;

/** The columns that say whose tag a row is, and where an item says the same of itself. */
export async function findScope(study: Study, plan: RowPlan): Promise<ScopeColumn[]> {
	const { tags } = plan;
	const candidates = tags.table.columns.filter((column) => mayBeScope(plan, column));
	if (candidates.length === 0) return [];
	const { uniques } = await study.facts.rules(tags.table);
	const nameKeys = uniques.filter(
		({ columns }) => columns.includes(tags.name.name) && !columns.includes(tags.id.name)
	);
	const namesAreUnique = nameKeys.some(
		({ columns, isPartial }) => !isPartial && !candidates.some(({ name }) => columns.includes(name))
	);
	const scope: ScopeColumn[] = [];
	for (const column of candidates) {
		const id = `scope:${labelOf(tags.table, column)}`;
		const isInKey =
			!namesAreUnique && nameKeys.some(({ columns }) => columns.includes(column.name));
		const isSuspect = column.kind !== 'boolean' && study.verdicts.of(id) !== 'disproven';
		if (!isInKey && !isSuspect) continue;
		const sample = await sampleOf(study, plan, column);
		const isScope =
			isInKey ||
			study.verdicts.decide(id, weigh(tags.table, column, sample, namesAreUnique), {
				text: `The column ${labelOf(tags.table, column)} may say whose tag each row is, such as a user’s or a project’s. ${examplesOf(sample.values)} Must an item keep to the tags that have its own value?`,
				yes: { value: 'scope', label: 'Yes, keep them apart' },
				no: { value: 'shared', label: 'No, any item may have any tag' },
				proposesYes: true
			});
		if (!isScope) continue;
		const sole = sample.owner ? undefined : await soleValue(study, plan, column, sample.values);
		scope.push({ column, owner: sample.owner, sole });
	}
	return scope;
}

export function scopeKey(values: Value[]): string {
	return JSON.stringify(values);
}

export function scopeValues(key: string): Value[] {
	return JSON.parse(key) as Value[];
}

/**
 * The scopes whose rows an item may be given: its own, and then those that are shared because they
 * have no owner. `owners` and each of `linked` have a value for each column of the scope.
 */
export function scopesOfItem(scope: ScopeColumn[], owners: Value[], linked: Value[][]): string[] {
	let found: Value[][] = [[]];
	for (const [at, each] of scope.entries()) {
		const own = ownValue(
			each,
			owners[at] ?? null,
			linked.map((values) => values[at] ?? null)
		);
		if (own === undefined) return [];
		const values = own !== null && each.column.isNullable ? [own, null] : [own];
		found = found.flatMap((start) => values.map((value) => [...start, value]));
	}
	return found.map(scopeKey);
}

function ownValue(
	{ column, owner, sole }: ScopeColumn,
	ofOwner: Value,
	linked: Value[]
): Value | undefined {
	if (owner && (ofOwner !== null || column.isNullable)) return ofOwner;
	const named = new Set(linked.filter((value) => value !== null));
	if (named.size > 0) return named.size === 1 ? [...named][0] : undefined;
	return linked.length > 0 ? null : sole;
}

/** Such as `site_id` or `locale`, which all of an item's links may repeat. */
export function namesPlace({ name }: Column): boolean {
	return PLACE.test(subjectOf(name));
}

/** `ownerId` is about an owner, and `language_code` about a language. */
function subjectOf(name: string): string {
	return wordsOf(name).findLast((word) => !/^(id|uuid|code|key|name)$/.test(word)) ?? '';
}

function mayBeScope({ tags }: RowPlan, column: Column): boolean {
	const others = [tags.id, tags.name, slugColumn(tags), parentColumn(tags), ...tags.fixed.keys()];
	return (
		column.mayRead &&
		!column.isComputed &&
		!['time', 'json', 'list'].includes(column.kind) &&
		!looksLikeCount(column) &&
		!others.includes(column) &&
		!tags.marks?.some((mark) => mark.column === column)
	);
}

interface Sample {
	/** Of the tags. */
	values: Value[];
	/** Whether a name occurs with two values. */
	namesRepeat: boolean;
	/** For each item, the values of its tags that are not null. */
	linked: string[][];
	owner?: Path;
	/** Whether some item has the tag of another owner. */
	crossesOwners: boolean;
}

async function sampleOf({ facts }: Study, plan: RowPlan, column: Column): Promise<Sample> {
	const { tags } = plan;
	const rows = await facts.sampleRows(tags, [tags.name, column]);
	const countOf = (...columns: Column[]): number =>
		new Set(rows.map((row) => JSON.stringify(columns.map(({ name }) => row[name])))).size;
	const paths = ownerPaths(plan, column);
	const items = await facts.sampleLinks(plan, [{ of: tags, column }, ...paths]);
	const links = items.flat();
	const fitting = paths.flatMap((path, at) => {
		const compared = links.filter((link) => link[0] !== null && link[at + 1] !== null);
		const share = shareOf(compared, (link) => link[0] === link[at + 1]);
		const isNamesake = plain(path.column.name) === plain(column.name);
		const isSure = isNamesake || isOwnerOf(path, tags.table, column);
		const fits = isSure ? share >= 0.5 : share >= 0.9 && compared.length > 1;
		return fits ? [{ path, share, isNamesake }] : [];
	});
	const [best] = fitting.sort((a, b) => b.share - a.share || +b.isNamesake - +a.isNamesake);
	return {
		values: rows.map((row) => row[column.name] ?? null),
		namesRepeat: countOf(tags.name, column) > countOf(tags.name),
		linked: items.map((each) => each.flatMap(([value]) => value ?? [])),
		owner: best?.path,
		crossesOwners: !!best && best.share < 1
	};
}

function weigh(table: Table, column: Column, sample: Sample, namesAreUnique: boolean): Evidence {
	const { namesRepeat, linked, owner, crossesOwners } = sample;
	const subject = subjectOf(column.name);
	const isNamed =
		(PERSON.test(subject) || PLACE.test(subject)) && (!MAKER.test(subject) || namesRepeat);
	const isHinted = isNamed || (looksLikeReference(table, column) && !MAKER.test(subject));
	const several = linked.filter((values) => values.length > 1);
	const agreement = shareOf(several, (values) => new Set(values).size === 1);
	if (agreement < 1 || (crossesOwners && isHinted)) {
		const mayHold = namesRepeat
			? isHinted
			: isNamed && !namesAreUnique && (!!owner || agreement >= 0.9);
		return mayHold ? 'doubt' : agreement < 1 ? 'disproof' : 'silent';
	}
	const groups = tally(sample.values.filter((value) => value !== null));
	const isDivided = groups.length > 1 && groups[0]![1] > 1;
	if (isDivided && chanceOfAgreeing(linked) ** several.length < BY_CHANCE) return 'proof';
	if (isHinted && (namesRepeat || (owner && !namesAreUnique))) return 'proof';
	if (namesRepeat && isDivided && several.length > 1) return 'fits';
	if (isNamed) return groups.length > 1 ? 'fits' : 'silent';
	return isHinted && isDivided && several.length > 1 ? 'fits' : 'silent';
}

/** For two links that are drawn at random. */
function chanceOfAgreeing(linked: string[][]): number {
	const all = linked.flat();
	return tally(all).reduce((sum, [, times]) => sum + (times / all.length) ** 2, all.length ? 0 : 1);
}

/** The columns of an item, and of the rows that it refers to, that could hold the same thing. */
function ownerPaths({ catalogue, items, tags }: RowPlan, scope: Column): Path[] {
	const subject = subjectOf(scope.name);
	const isAlike = (table: Table, column: Column): boolean => {
		const targets = [targetOf(table, column), targetOf(tags.table, scope)];
		if (!column.mayRead || column.kind !== scope.kind) return false;
		if (targets[0] && targets[1]) return targets[0] === targets[1];
		const other = subjectOf(column.name);
		return other === subject || (PERSON.test(other) && PERSON.test(subject));
	};
	const own = items.table.columns.filter((column) => isAlike(items.table, column));
	// Each item may have tags of its own, as a project has labels.
	if (targetOf(tags.table, scope) === items.table.oid) own.push(items.id);
	const further = items.table.foreignKeys.flatMap(({ columns, target, targetColumns }) => {
		const table = catalogue.tables.find(({ oid }) => oid === target);
		if (!table?.may.read || table === tags.table || columns.length > 1) return [];
		const via = {
			column: columnNamed(items.table, columns[0]!),
			table,
			id: columnNamed(table, targetColumns[0]!)
		};
		if (!via.column.mayRead || !via.id.mayRead || own.includes(via.column)) return [];
		return table.columns
			.filter((column) => isAlike(table, column))
			.map((column) => ({ of: items, column, via }));
	});
	return [...own.map((column) => ({ of: items, column })), ...further];
}

/** Both refer to one table, and the item's column is named for an owner. */
function isOwnerOf({ of, column, via }: Path, tagTable: Table, scope: Column): boolean {
	const target = targetOf(via?.table ?? of.table, column);
	return (
		!!target &&
		target === targetOf(tagTable, scope) &&
		/^(owner|user)$/.test(subjectOf(column.name))
	);
}

function targetOf({ foreignKeys }: Table, { name }: Column): number | undefined {
	return foreignKeys.find(({ columns }) => columns.join() === name)?.target;
}

/** That only one user has tags so far does not make every item theirs. */
async function soleValue(
	{ facts }: Study,
	{ catalogue, tags }: RowPlan,
	column: Column,
	values: Value[]
): Promise<Value | undefined> {
	if (new Set(values).size > 1) return undefined;
	const [sole = column.isNullable ? null : undefined] = values;
	if (!sole || !isReference(tags.table, column)) return sole;
	const owners = catalogue.tables.find(({ oid }) => oid === targetOf(tags.table, column));
	const readable = owners?.may.read && owners.columns.find(({ mayRead }) => mayRead);
	const isAlone = readable && (await facts.sampleRows(wholeTable(owners), [readable])).length === 1;
	return isAlone ? sole : undefined;
}
