import { sql, type RawBuilder } from 'kysely';
import {
	isPhrase,
	searchWords,
	type BoundedSelection,
	type ItemFilter,
	type ItemSelection
} from '$lib/contract/item-filter';
import { nameKey } from '$lib/contract/names';
import { ARCHIVED } from '$lib/contract/tag';
import {
	isSimpleWord,
	markWord,
	markWordStart,
	textKey,
	wholeWordPattern,
	wordStartPattern
} from '$lib/contract/whole-words';
import { counted } from '$lib/contract/wording';
import { standingRuleLinks } from '$lib/server/library/origin/links';
import { Timeline } from '$lib/server/library/origin/timeline';
import { resolveNames } from '$lib/server/library/tags/resolve';
import { systemOrRetiredTags } from '$lib/server/library/tags/stored-tags';
import { selectDescendants } from '$lib/server/library/tags/stored-graph';
import {
	isUuid,
	keyArray,
	selectKeys,
	lookupArray,
	type Scope
} from '$lib/server/platform/database';
import { AppError } from '$lib/server/platform/errors';
import { breaksGroup, readBreach, type GroupBreach } from './group-breach';
import { requireSafeToWrite } from './safe-selection';
import { missingAmong } from './stored-items';

const DESCRIPTIONS_AT_A_TIME = 1_000;

/** A condition on the `item` table. It includes the tenant, and leaves out deleted items. */
export type ItemCondition = RawBuilder<boolean>;

/** What a selection asks of an item, with its names resolved to the keys of tags. */
export interface Criteria {
	/** The item must have at least one tag from each list. */
	required: number[][];
	excluded: number[];
	isUntagged?: boolean;
	type?: string;
	breaks?: GroupBreach;
	/** Conditions on the item's text, id and source. */
	others: RawBuilder<unknown>[];
}

export function isLive({ tenantId }: Scope): ItemCondition {
	return sql`item.tenant_id = ${tenantId} and not item.is_deleted`;
}

function hasAnyOf(tagKeys: number[]): RawBuilder<boolean> {
	return sql`exists (select from item__tag where item_key = item.key and tag_key = any(${keyArray(tagKeys)}))`;
}

/** The search text is the title, a line break and the ref. */
function hasInTitle(word: string): RawBuilder<boolean> {
	const place = sql`strpos(item.search_text, ${word})`;
	return sql`${place} > 0 and ${place} < strpos(item.search_text, chr(10))`;
}

function hasWholeInTitle(word: string): RawBuilder<boolean> {
	// The plain search goes first, since it is many times as quick.
	return sql`case when strpos(item.search_text, ${word}) > 0
		then split_part(item.search_text, chr(10), 1) ~ ${wholeWordPattern(word)} else false end`;
}

/** Each word in the title or the description. There, a short one would be inside many others by chance. */
function hasInText(words: string[], as: 'whole' | 'start'): RawBuilder<boolean>[] {
	const [longest, ...others] = words.toSorted((one, other) => other.length - one.length);
	if (!longest) return [];
	const inTitle = as === 'whole' ? hasWholeInTitle : hasInTitle;
	const isThere = (word: string): RawBuilder<boolean> =>
		isSimpleWord(word)
			? sql`simple @@ ${as === 'whole' ? `'${word}'` : `'${word}':*`}::tsquery`
			: sql`strpos(others, ${as === 'whole' ? markWord(word) : markWordStart(word)}) > 0`;
	const hasLongest = sql<boolean>`(
		exists (select from item_words where item_key = item.key and ${isThere(longest)}) or ${inTitle(longest)})`;
	if (others.length === 0) return [hasLongest];
	// All descriptions are read for one word only. The longest is likely to leave the fewest items.
	const rest = others.map((word) => sql`(${isThere(word)} or ${inTitle(word)})`);
	const hasRest = sql`exists (select from (select) as one left join item_words on item_key = item.key
		where ${sql.join(rest, sql` and `)})`;
	return [sql`case when ${hasLongest} then ${hasRest} else false end`];
}

/** The stored words have no order, so phrases are looked for here, in the items that have all the words. */
async function searchesText(
	scope: Scope,
	search: string | undefined,
	as: 'whole' | 'start'
): Promise<RawBuilder<boolean>[]> {
	const words = searchWords(search);
	const hasWords = hasInText(
		words.flatMap((word) => word.split(' ')),
		as
	);
	const phrases = words.filter(isPhrase).map((phrase) => phraseFinder(phrase, as));
	if (phrases.length === 0) return hasWords;
	const keys = await selectKeys(
		scope.db,
		sql`select key from item where ${sql.join([isLive(scope), ...hasWords], sql` and `)}`
	);
	const found: number[] = [];
	while (keys.length > 0) {
		const { rows } = await sql<{ key: number; title: string; description: string | null }>`
			select key, split_part(search_text, chr(10), 1) as title, description from item
			where key = any(${lookupArray(keys.splice(-DESCRIPTIONS_AT_A_TIME))})`.execute(scope.db);
		for (const { key, title, description } of rows) {
			const text = textKey(description ?? '');
			if (phrases.every((isIn) => isIn(title, text))) found.push(key);
		}
	}
	return [sql`item.key in (select unnest(${keyArray(found)}))`];
}

function phraseFinder(
	phrase: string,
	as: 'whole' | 'start'
): (title: string, text: string) => boolean {
	const pattern = new RegExp((as === 'whole' ? wholeWordPattern : wordStartPattern)(phrase), 'u');
	return (title, text) =>
		(as === 'whole' ? pattern.test(title) : title.includes(phrase)) || pattern.test(text);
}

function wasChangedBy(ruleId: string, timeline: Timeline): RawBuilder<boolean> {
	return sql`item.key in (select unnest(item_keys) from ${standingRuleLinks(timeline)} and rule_id = ${ruleId})`;
}

/** Old names stand for their tags, so that bookmarks keep working. */
async function readFilter(scope: Scope, filter: ItemFilter): Promise<Criteria> {
	const { tag: all = [], any_tag: some = [], not_tag: none = [], query, title, type, ref } = filter;
	const tags = await resolveNames(scope, [...all, ...some, ...none, ARCHIVED]);
	const keysOf = (names: string[]): number[] =>
		names
			.flatMap((name) => tags.get(nameKey(name)) ?? [])
			.filter(({ state }) => state.status === 'active')
			.map(({ key }) => key);
	const [archived] = keysOf([ARCHIVED]);
	const wantsArchived =
		filter.include_archived || keysOf([...all, ...some]).some((key) => key === archived);
	const meant = (names: string[]): Promise<number[]> | number[] =>
		filter.include_children
			? selectKeys(scope.db, selectDescendants(sql`select unnest(${keyArray(keysOf(names))})`))
			: keysOf(names);
	const lists = [...all.map((name) => [name]), ...(some.length > 0 ? [some] : [])];
	const isFromSource = sql`item.key in (select item_key from source_item
		where source_key = (select key from source where id = ${filter.source_id}))`;

	return {
		required: await Promise.all(lists.map(meant)),
		excluded: await meant(wantsArchived ? none : [...none, ARCHIVED]),
		isUntagged: filter.untagged,
		breaks: await readBreach(scope, filter),
		type,
		others: [
			...(ref ? [sql`item.ref = ${ref}`] : []),
			...(filter.source_id ? [isFromSource] : []),
			...(filter.rule_id ? [wasChangedBy(filter.rule_id, await Timeline.of(scope))] : []),
			...searchWords(query).map((word) => sql`strpos(item.search_text, ${word}) > 0`),
			...searchWords(title).map(hasInTitle),
			...searchWords(filter.title_words).map(hasWholeInTitle),
			...(await searchesText(scope, filter.text, 'start')),
			...(await searchesText(scope, filter.words, 'whole'))
		]
	};
}

export async function criteriaOf(scope: Scope, selection: ItemSelection): Promise<Criteria> {
	const { item_ids = [], filter, except_ids = [] } = selection;
	if (!item_ids.every(isUuid)) throw new AppError('ITEM_NOT_FOUND');
	const criteria: Criteria = filter
		? await readFilter(scope, filter)
		: {
				required: [],
				excluded: [],
				others: [sql`item.id = any(${lookupArray(item_ids, 'uuid')})`]
			};
	if (except_ids.length > 0)
		criteria.others.push(sql`item.id <> all(${except_ids.filter(isUuid)}::uuid[])`);
	return criteria;
}

export async function matchesSelection(
	scope: Scope,
	selection: ItemSelection
): Promise<ItemCondition> {
	const { required, excluded, isUntagged, type, breaks, others } = await criteriaOf(
		scope,
		selection
	);
	const conditions = [
		isLive(scope),
		type && sql`item.type = ${type}`,
		...others,
		...required.map(hasAnyOf),
		breaks && breaksGroup(breaks),
		excluded.length > 0 && sql`not ${hasAnyOf(excluded)}`,
		// The offset keeps this one probe for each item, where a join would hash every link.
		isUntagged &&
			sql`not exists (select from item__tag
				where item_key = item.key and tag_key not in (${systemOrRetiredTags(scope)}) offset 0)`
	];
	return sql<boolean>`(${sql.join(conditions.filter(Boolean), sql` and `)})`;
}

export function matchesFilter(scope: Scope, filter: ItemFilter): Promise<ItemCondition> {
	return matchesSelection(scope, { filter });
}

/** The keys of the items that a write selects. An id that leads to no item is a 404. */
export async function selectItems(scope: Scope, selection: BoundedSelection): Promise<number[]> {
	await requireSafeToWrite(scope, selection);
	const keys = await selectKeys(
		scope.db,
		sql`select key from item where ${await matchesSelection(scope, selection)}`
	);
	const named = new Set(selection.item_ids?.map((id) => id.toLowerCase()));
	for (const id of selection.except_ids ?? []) named.delete(id.toLowerCase());
	if (keys.length < named.size) throw await missingAmong(scope, [...named]);
	const { at_most = Infinity } = selection;
	if (keys.length > at_most)
		throw new AppError('SELECTION_GREW', {
			before: counted(at_most, 'item'),
			now: counted(keys.length, 'item')
		});
	return keys;
}
