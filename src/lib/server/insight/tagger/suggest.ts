import { setTimeout as sleep } from 'node:timers/promises';
import { sql } from 'kysely';
import type { SuggestedTag, SuggestionBatch } from '$lib/contract/discovery';
import { LIMITS } from '$lib/contract/limits';
import { isSystemName, nameKey } from '$lib/contract/names';
import { spellingKey } from '$lib/contract/text-keys';
import type { Policy } from '$lib/contract/policy';
import type { SuggestionsRequest, SuggestTagsRequest } from '$lib/contract/queries';
import { LOCKED } from '$lib/contract/tag';
import { matchesSelection } from '$lib/server/library/items/filter';
import { presentItems } from '$lib/server/library/items/present';
import { resolveNames } from '$lib/server/library/tags/resolve';
import type { StoredTag } from '$lib/server/library/tags/stored-tags';
import type { Scope } from '$lib/server/platform/database';
import type { ExampleIndex } from './example-index';
import { rankCandidates, type Wanted } from './rank';
import { explain } from './reasons';
import { wordingOf } from './terms';

/** A batch rests after each turn. Merely yielding would let another request make only one query in each. */
const TURN = { workMs: 15, restShare: 0.25 };

interface Draft {
	title: string;
	description?: string | null;
	names: string[];
	itemKey?: number;
}

export async function suggestForDraft(
	scope: Scope,
	index: ExampleIndex,
	request: SuggestTagsRequest
): Promise<SuggestedTag[]> {
	const { title, tags: names, item_id: id } = request;
	const item = id
		? await scope.db
				.selectFrom('item')
				.select(['key', 'description'])
				.where('tenant_id', '=', scope.tenantId)
				.where('id', '=', id)
				.executeTakeFirst()
		: undefined;
	const { description = item?.description } = request;
	const [suggested = []] = await suggestForEach(
		scope,
		index,
		[{ title, description, names, itemKey: item?.key }],
		request
	);
	return suggested;
}

/** Goes on from an item rather than a page number, so that tagging some meanwhile skips no others. */
export async function suggestForSelection(
	scope: Scope,
	index: ExampleIndex,
	request: SuggestionsRequest
): Promise<SuggestionBatch> {
	const rows = await scope.db
		.selectFrom('item')
		.select(['key', 'id'])
		.where(await matchesSelection(scope, request))
		.$if(!!request.after, (items) =>
			items.where(
				'key',
				'<',
				sql<number>`(select key from item where tenant_id = ${scope.tenantId} and id = ${request.after})`
			)
		)
		.orderBy('key', 'desc')
		.limit(request.limit + 1)
		.execute();
	const keys = rows.slice(0, request.limit).map(({ key }) => key);
	const items = await presentItems(scope, keys);
	const drafts = items.map(({ title, description, tags }, place) => ({
		title,
		description,
		names: tags.map(({ text }) => text),
		itemKey: keys[place]
	}));
	const suggested = await suggestForEach(scope, index, drafts, request);
	return {
		items: items.map((item, place) => ({ ...item, suggestions: suggested[place]! })),
		next: rows.length > items.length ? items.at(-1)!.id : null
	};
}

async function suggestForEach(
	scope: Scope,
	index: ExampleIndex,
	drafts: Draft[],
	wanted: Wanted
): Promise<SuggestedTag[][]> {
	const [learned, known] = await Promise.all([
		index.current(scope),
		resolveNames(scope, [...new Set(drafts.flatMap(({ names }) => names))])
	]);
	const { policy, groups } = learned;
	const blocked = new Set(policy.blocked_names.map(spellingKey));
	const lists: SuggestedTag[][] = [];
	let turnStart = performance.now();
	for (const { title, description, names, itemKey } of drafts) {
		const worked = performance.now() - turnStart;
		if (worked > TURN.workMs) {
			await sleep(worked * TURN.restShare);
			turnStart = performance.now();
		}
		const held = names.map((name) => known.get(nameKey(name)) ?? name);
		const tags = [
			...new Set(
				held.flatMap((tag) =>
					typeof tag === 'string' || tag.isSystem ? [] : (learned.tags.get(tag.key) ?? [])
				)
			)
		];
		const subject = { ...wordingOf(title, description), tags, itemKey };
		const admits = groups.gateFor(tags.map(({ key }) => key));
		const candidates = takesMore(held, policy)
			? rankCandidates(
					learned,
					subject,
					wanted,
					({ key, names }) => !blocked.has(spellingKey(names[0]!.text)) && admits(key)
				)
			: [];
		lists.push(candidates.map(explain));
	}
	return lists;
}

/** A name that no tag has yet is one that saving would create. */
function takesMore(held: (StoredTag | string)[], { most_tags_per_item: most }: Policy): boolean {
	const names = held.flatMap((tag) =>
		typeof tag === 'string' ? tag : tag.state.status === 'active' ? tag.state.text : []
	);
	const ordinary = new Set(names.filter((name) => !isSystemName(name)).map(nameKey));
	return !names.includes(LOCKED) && ordinary.size < (most ?? LIMITS.tagsPerItem);
}
