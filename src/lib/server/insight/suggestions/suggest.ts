import { setImmediate as breathe } from 'node:timers/promises';
import { isSystemName, nameKey } from '$lib/contract/names';
import type { NameLookup, Suggestion } from '$lib/contract/tag';
import { visibleKey } from '$lib/contract/text-keys';
import { latestSeq } from '$lib/server/engine/changes/clock';
import { markedKeys, type PersonalScope } from '$lib/server/insight/discovery/marks';
import { readGroups, type GroupSet } from '$lib/server/insight/groups/group-set';
import { meaningsOf, resolveNames } from '$lib/server/library/tags/resolve';
import { presentTag, tagsByKey } from '$lib/server/library/tags/stored-tags';
import { selectKeys, type Scope } from '$lib/server/platform/database';
import type { NameIndex } from './name-index';
import { NameTable } from './name-table';
import { rankTags, type Match, type Wanted } from './rank';

const NEAR_MATCHES = 3;
/** About half a second of searching. Counted and not timed, so that a busy server gives the same answer. */
const MOST_STEPS = 5_000_000;

export async function suggestTags(
	scope: PersonalScope,
	index: NameIndex,
	{ headings, ...asked }: Wanted & { headings: boolean }
): Promise<Suggestion[]> {
	const seq = await latestSeq(scope);
	const tags = await index.current(scope, seq);
	const groups = headings ? undefined : await readGroups(scope, seq);
	const wanted = { ...asked, without: groups?.headings };
	const isTyped = !!wanted.query.trim();
	const favourites = isTyped ? [] : await rankFavourites(scope, tags, wanted);
	const others = (
		isTyped && groups?.all.length
			? rankWithGroups(tags, groups, wanted)
			: rankTags(tags, { ...wanted, without: groups?.unsuggested })
	).filter(({ tag }) => !favourites.some((favourite) => favourite.tag === tag));
	const suggestions = await presentMatches(scope, [...favourites, ...others].slice(0, wanted.size));
	const mayBeRetired =
		isTyped && others[0]?.kind !== 'exact' && tags.onceRetired.has(visibleKey(wanted.query));
	const successors = mayBeRetired ? await suggestSuccessors(scope, wanted) : [];
	const rest = [...suggestions.values()].filter(
		({ id }) => !successors.some((tag) => tag.id === id)
	);
	return [...successors, ...rest].slice(0, wanted.size);
}

/** A group's tags, most used first, stand where its heading would. */
function rankWithGroups(tags: NameTable, groups: GroupSet, wanted: Wanted): Match[] {
	const members = rankTags(tableOf(tags, [...groups.headings]), { ...wanted, without: undefined })
		.filter(({ kind }) => kind !== 'typo' && kind !== 'substring')
		.flatMap(({ tag: heading, rank }) =>
			(groups.all.find(({ key }) => key === heading.key)?.members ?? [])
				.flatMap((key) => tags.byKey.get(key) ?? [])
				.sort((one, other) => other.usageCount - one.usageCount || one.key - other.key)
				.slice(0, wanted.size)
				.map((tag): Match => ({ tag, rank, kind: 'group', alias: null }))
		);
	return [...rankTags(tags, wanted), ...members]
		.sort((one, other) => one.rank - other.rank)
		.filter(({ tag }, at, all) => all.findIndex((match) => match.tag === tag) === at);
}

function tableOf({ byKey }: NameTable, keys: number[]): NameTable {
	const tags = keys.flatMap((key) => byKey.get(key) ?? []);
	return new NameTable(new Map(tags.map((tag) => [tag.key, tag])));
}

/** The index has only active tags' names, so the name of a replaced or split tag is looked up. */
async function suggestSuccessors(scope: Scope, { query, system }: Wanted): Promise<Suggestion[]> {
	const [meaning] = (await meaningsOf(scope, [query])).values();
	if (meaning?.holder.state.status !== 'retired') return [];
	return meaning.tags
		.filter(({ isSystem }) => isSystem === (system ?? isSystem))
		.map((tag) => ({
			...presentTag(tag),
			match: 'successor',
			matched_alias: meaning.holder.state.text
		}));
}

async function rankFavourites(
	scope: PersonalScope,
	tags: NameTable,
	wanted: Wanted
): Promise<Match[]> {
	const keys = await selectKeys(scope.db, markedKeys(scope, 'favourite'));
	return rankTags(tableOf(tags, keys), wanted).map((match) => ({
		...match,
		kind: 'favourite'
	}));
}

/** What each typed name stands for and, where it is new, what may have been meant. */
export async function lookUpNames(
	scope: Scope,
	index: NameIndex,
	names: string[]
): Promise<NameLookup[]> {
	const known = await resolveNames(scope, names);
	const tags = await index.current(scope);
	const near = new Map<string, Match[]>();
	const effort = { steps: 0 };
	for (const name of new Set(names.filter((name) => !known.has(nameKey(name))))) {
		if (effort.steps > MOST_STEPS) break;
		const wanted = { query: name, size: NEAR_MATCHES, system: isSystemName(name) };
		near.set(name, rankTags(tags, wanted, effort));
		// A long paste must not hold up other requests.
		await breathe();
	}
	const suggestions = await presentMatches(scope, [...near.values()].flat());
	const retired = names.filter((name) => known.get(nameKey(name))?.state.status === 'retired');
	const splits = await meaningsOf(scope, retired);
	return names.map((name) => {
		const tag = known.get(nameKey(name));
		const parts = splits.get(nameKey(name))?.tags ?? [];
		return {
			name,
			tag: tag ? presentTag(tag) : null,
			...(parts.length > 0 && { parts: parts.map(presentTag) }),
			near: (near.get(name) ?? []).flatMap((match) => suggestions.get(match) ?? []),
			...(!tag && !near.has(name) && { near_skipped: true })
		};
	});
}

async function presentMatches(scope: Scope, matches: Match[]): Promise<Map<Match, Suggestion>> {
	const stored = await tagsByKey(
		scope,
		matches.map(({ tag }) => tag.key)
	);
	const suggestions = new Map<Match, Suggestion>();
	for (const match of matches) {
		const tag = stored.get(match.tag.key);
		if (tag?.state.status !== 'active') continue;
		suggestions.set(match, { ...presentTag(tag), match: match.kind, matched_alias: match.alias });
	}
	return suggestions;
}
