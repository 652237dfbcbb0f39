import { sql } from 'kysely';
import type { InputOf } from '$lib/contract/requests';
import type { Spellings } from '$lib/contract/source';
import { counted, listed, quoted } from '$lib/contract/wording';
import { CURATION } from '$lib/server/engine/changes/check-options';
import { itemsOfTags } from '$lib/server/engine/changes/links';
import { Plan } from '$lib/server/engine/changes/plan';
import type { Kind } from '$lib/server/engine/operations/kind';
import { selectJson, type Scope } from '$lib/server/platform/database';
import { invalidField } from '$lib/server/platform/errors';
import { joinedSpellings } from './snapshot/snapshot';
import { requireSource, type StoredSource } from './stored-source';

// Names that differ only in case are one tag here, so no merge can join them. The source keeps each.

async function findSpellings(
	{ db, tenantId }: Scope,
	source: StoredSource
): Promise<(Spellings & { key: number })[]> {
	// A spelling with no row of its own is there only while an item has it.
	const isThere = sql`(remote.id <> remote.name or exists (
		select from item__tag join source_item using (item_key), json_array_elements(links) as link
		where tag_key = remote.tag and source_item.source_key = ${source.key}
			and link ->> 'id' = remote.id and link ->> 'state' is null))`;
	return selectJson(
		db,
		sql`select local.key, json_build_object('id', local.id, 'text', local.text) as tag,
				json_agg(distinct remote.name) as names
			from source_tag as remote join tag as local on local.key = remote.tag
			where remote.source_key = ${source.key} and status = 'active' and pushed ->> 'deleted' is null
				and remote.tag in (select tag from source_tag where source_key = ${source.key} and text is not null)
				and coalesce(remote.text, remote.name) = local.text and lower(remote.name) = lower(local.text)
				and not exists (select from decision where tenant_id = ${tenantId}
					and decision.name = ${joinedSpellings(source, '')} || local.key)
				and ${isThere}
			group by local.key having count(distinct remote.name) > 1
			order by local.sort_key`
	);
}

export async function listSpellings(scope: Scope, id: string): Promise<Spellings[]> {
	const found = await findSpellings(scope, await requireSource(scope, id));
	return found.map(({ tag, names }) => ({ tag, names }));
}

/** From now on the source is to spell these tags only as Tagwright does. The next push sends that. */
export const joinSpellings: Kind<InputOf<'join_spellings'>> = {
	role: 'administrator',
	checkOptions: CURATION,
	redo: { from: 'request' },
	label: () => 'Joining spellings',
	async plan(context, { source_id, tag_ids }) {
		const source = await requireSource(context, source_id);
		const all = await findSpellings(context, source);
		const chosen = all.filter(({ tag }) => tag_ids?.includes(tag.id) ?? true);
		if (chosen.length === 0)
			throw invalidField('tag_ids', `${quoted(source.name)} has no such spellings to join.`);
		const items = await itemsOfTags(
			context.db,
			chosen.map(({ key }) => key)
		);
		const plan = new Plan();
		for (const { key } of chosen) {
			plan.decide(joinedSpellings(source, key), null, true);
			// No link changes, but this names the items for the next push, and for the one after an undo.
			plan.link('relabelled', key, [...items.of(key)]);
		}
		const names =
			chosen.length > 3 ? counted(chosen.length, 'tag') : listed(chosen.map(({ tag }) => tag.text));
		return {
			plans: [plan],
			summary: () => `Joined the spellings of ${names} in ${quoted(source.name)}`
		};
	}
};
