import { sql } from 'kysely';
import type { TagEdit } from '../../../tag-edit';
import type { Session, Sql } from '../connection/session';
import { cast, field, from, isAnyOf, isOurLink, lookUp, tableName } from '../schema/fragments';
import { columnLike, positionColumn } from '../schema/names';
import type { LinkPlan } from '../schema/plan';
import { assign, insertRows, stamps, type Given } from './bookkeeping';
import type { LinkChange } from './keep-counts';

export type Edit = [ref: string, edit: TagEdit];

export function removal(session: Session, plan: LinkPlan, edits: Edit[]): LinkChange {
	const { links } = plan;
	const leaving = new Map(
		edits.flatMap(([ref, { remove }]) => (remove.length > 0 ? [[ref, remove]] : []))
	);
	const tags = new Set([...leaving.values()].flat());
	const run: LinkChange['run'] = () =>
		session.query(
			'DELETE',
			links.table,
			sql`delete from ${from(links)} where ${isListed(plan, leaving, tags)}
				returning ${field(links, links.tag)}::text as lost`
		);
	return { event: 'DELETE', tags, run };
}

export function move(session: Session, plan: LinkPlan, edits: Edit[]): LinkChange {
	const { links } = plan;
	const moving = new Map<string, TagEdit['replace']>();
	const [leaving, tags] = [new Set<string>(), new Set<string>()];
	for (const [ref, { replace }] of edits) {
		if (replace.length > 0) moving.set(ref, replace);
		for (const pair of replace) {
			leaving.add(pair.from);
			tags.add(pair.from).add(pair.to);
		}
	}
	const run: LinkChange['run'] = async () => {
		const heirs = new Map(
			[...moving].map(([ref, pairs]) => [ref, new Map(pairs.map((pair) => [pair.from, pair.to]))])
		);
		const [item, tag] = [field(links, links.item), field(links, links.tag)];
		const heir = sql`${lookUp(heirs)} -> ${item}::text ->> ${tag}::text`;
		const isMoving = isListed(plan, heirs, leaving);
		const statement = links.tag.mayUpdate
			? sql`update ${from(links)} set ${assign(session, links, links.tag, heir)} where ${isMoving}`
			: reinsertion(session, plan, isMoving, heir);
		const moved = await session.query<{ ref: string; gained: string }>(
			'UPDATE',
			links.table,
			sql`${statement} returning ${item}::text as ref, ${tag}::text as gained`
		);
		return moved.map(({ ref, gained }) => ({
			gained,
			lost: moving.get(ref)?.find(({ to }) => to === gained)?.from
		}));
	};
	return { event: links.tag.mayUpdate ? 'UPDATE' : 'INSERT', tags, run };
}

/** Reads first, because what a new link takes from its item's others may be about to go. */
export async function addition(
	session: Session,
	plan: LinkPlan,
	edits: Edit[]
): Promise<LinkChange> {
	const { links } = plan;
	const added = edits.flatMap(([ref, { add }]) => add.map((tag, at) => ({ ref, tag, at })));
	const given: Given = await fromSiblings(session, plan, added);
	const tags = added.map(({ tag }) => tag);
	const refs = added.map(({ ref }) => ref);
	given.set(links.item, refs).set(links.tag, tags);
	const run: LinkChange['run'] = () =>
		session.query(
			'INSERT',
			links.table,
			sql`${insertRows(session, links, given)} returning ${field(links, links.tag)}::text as gained`
		);
	return { event: 'INSERT', tags: new Set(tags), run };
}

/** By the exact text, so that a column that ignores case still tells two spellings apart. */
function isListed(plan: LinkPlan, tagsByRef: Map<string, unknown>, tags: Set<string>): Sql {
	const { links } = plan;
	// The tags spare most look-ups. Used in an index, they would be probed for with every item.
	return sql`${isOurLink(plan)} and ${isAnyOf(links, links.item, tagsByRef.keys())}
		and (${isAnyOf(links, links.tag, tags)}) is true
		and (${lookUp(tagsByRef)} -> ${field(links, links.item)}::text) ? ${field(links, links.tag)}::text`;
}

/** Many applications' accounts may only add and delete links. The copy keeps every other column. */
function reinsertion(session: Session, { links }: LinkPlan, condition: Sql, heir: Sql): Sql {
	const columns = links.table.columns.filter(({ isComputed }) => !isComputed);
	const changed = stamps(session, links).set(links.tag, cast(heir, links.tag));
	const alias = sql.id(links.alias);
	return sql`with gone as (delete from ${from(links)} where ${condition} returning *)
		insert into ${tableName(links.table)} as ${alias}
			(${sql.join(columns.map(({ name }) => sql.id(name)))}) overriding system value
		select ${sql.join(columns.map((column) => changed.get(column) ?? field(links, column)))}
		from gone as ${alias}`;
}

/** The place after the item's last link, and the tenant that Rails' library copies onto each. */
async function fromSiblings(
	session: Session,
	plan: LinkPlan,
	added: { ref: string; at: number }[]
): Promise<Given> {
	const { links } = plan;
	const [position, tenant] = [
		positionColumn(links.table),
		columnLike(links.table, /^tenant$/, 'text')
	].map((column) => (column && !links.fixed.has(column) ? column : undefined));
	const given: Given = new Map();
	if (added.length === 0 || !(position || tenant)) return given;
	const [last, owner] = [position, tenant].map((column) =>
		column ? sql`max(${field(links, column)})::text` : sql`null`
	);
	const refs = new Set(added.map(({ ref }) => ref));
	const found = await session.query<{ ref: string; last: string | null; owner: string | null }>(
		'SELECT',
		links.table,
		sql`select ${field(links, links.item)}::text as ref, ${last} as last, ${owner} as owner
			from ${from(links)} where ${isOurLink(plan)} and ${isAnyOf(links, links.item, refs)}
			group by 1`
	);
	const siblings = new Map(found.map((each) => [each.ref, each]));
	const places = added.map(({ ref, at }) => `${Number(siblings.get(ref)?.last ?? -1) + 1 + at}`);
	const owners = added.map(({ ref }) => siblings.get(ref)?.owner ?? null);
	if (position) given.set(position, places);
	if (tenant && owners.some(Boolean)) given.set(tenant, owners);
	return given;
}
