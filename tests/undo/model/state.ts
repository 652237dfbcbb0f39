import { sql } from 'kysely';
import { DEFAULT_POLICY } from '$lib/contract/policy';
import { splitWords } from '$lib/contract/whole-words';
import { splitParts } from '$lib/server/library/tags/stored-graph';

/** All of a tenant, read below the API in one query: tags by key, and items by ref. */
export async function readState({ app, actor: { tenantId } }) {
	const { rows } = await sql`select
		(select json_object_agg(key, tag) from (
			select key, id, occ_lock, text, status, aliases, description, is_pending, toggle_role, usage_count,
				successor_key as next, parent_key as parent, group_flags,
				(select count(*) from item__tag where tag_key = key) as links,
				(select count(*) from tag_name where tag_key = key) as names
			from tag where tenant_id = ${tenantId}) as tag) as tags,
		(select json_object_agg(ref, item) from (
			select ref, id, title, description, image_url, is_deleted,
				(select json_build_object('simple', tsvector_to_array(simple), 'others', others)
					from item_words where item_key = key) as words,
				array(select tag_key from item__tag where item_key = key) as tags
			from item where tenant_id = ${tenantId}) as item) as items,
		(select json_object_agg(name, value) from decision where tenant_id = ${tenantId}) as decisions
	`.execute(app.db);
	const { tags, items, decisions } = rows[0];
	const { policy, ...others } = decisions ?? {};
	const [distinct, rules] = ['distinct', 'rule'].map((word) =>
		Object.fromEntries(Object.entries(others).filter(([name]) => name.startsWith(word)))
	);
	const retired = Object.values(tags).flatMap(({ key, status }) =>
		status === 'retired' ? key : []
	);
	for (const [key, parts] of await splitParts({ db: app.db, tenantId }, retired))
		tags[key].parts = parts;
	return { tags, items: items ?? {}, policy: policy ?? DEFAULT_POLICY, distinct, rules };
}

/** Every edit gives an item the description and picture of its title, so all three must move as one. */
export function contentOf(title) {
	return { description: `About ${title.toUpperCase()}S`, image_url: `https://x.test/${title}.jpg` };
}

export const isStanding = ({ status }) => status === 'active' || status === 'retired';
export const namesOf = (tag) => (isStanding(tag) ? [tag.text, ...tag.aliases] : []);
export const has = (state, ref, key) => !!state.items[ref]?.tags.includes(key);
export const isLive = (state, ref) => state.items[ref]?.is_deleted === false;

export function holder(state, name) {
	return Object.values(state.tags).find((tag) => namesOf(tag).includes(name));
}

/** The active tag that this one leads to. */
export function follow(state, tag) {
	for (let hops = 0; tag && tag.status !== 'active'; hops++)
		tag = hops < 20 && tag.status !== 'removed' ? state.tags[tag.next] : undefined;
	return tag;
}

/** The active tags that this one's name stands for: several, after a split. */
export function meaningOf(state, tag, seen = new Set()) {
	if (!tag || tag.status === 'removed' || seen.has(tag)) return [];
	if (tag.status === 'active') return [tag];
	seen.add(tag);
	const next = tag.parts ?? [tag.next];
	return [...new Set(next.flatMap((key) => meaningOf(state, state.tags[key], seen)))];
}

/** The tag, and those that it has been merged into or replaced by. */
export function lineOf(state, key) {
	const line = [];
	for (let at = key; at && !line.includes(at); at = state.tags[at].next) line.push(at);
	return line;
}

/** What people could tell apart, with names in place of keys. */
export function shown(state, { parents = true, policy = true } = {}) {
	const name = (key) => state.tags[key]?.text ?? null;
	const tags = Object.values(state.tags)
		.filter(({ status }) => status !== 'removed')
		.map(
			({
				text,
				status,
				aliases,
				description,
				is_pending,
				toggle_role,
				group_flags,
				next,
				parent
			}) =>
				[
					text,
					status,
					aliases.toSorted(),
					description,
					is_pending,
					toggle_role,
					group_flags,
					name(next),
					parents && name(parent)
				].join(' / ')
		);
	const items = Object.values(state.items)
		.filter(({ is_deleted }) => !is_deleted)
		.map(({ ref, title, tags }) => `${ref} “${title}” ${tags.map(name).sort()}`);
	return {
		tags: tags.sort(),
		items: items.sort(),
		...(policy && {
			policy: state.policy,
			distinct: Object.keys(state.distinct).sort(),
			rules: state.rules
		})
	};
}

/** What must never be, whatever was done. */
export function faultsIn(state) {
	const faults = [];
	for (const tag of Object.values(state.tags)) {
		const fault = (what) => faults.push(`${tag.text}: ${what}`);
		if (tag.usage_count !== tag.links) fault('its count differs from its links');
		if (tag.links > 0 && !isStanding(tag)) fault('it is gone, and has links');
		if (tag.names !== namesOf(tag).length) fault('its names differ from their index');
		if (tag.status === 'merged' && tag.aliases.length > 0) fault('it is merged, and has aliases');
		if (isInMergeCircle(state, tag)) fault('its merges lead round to itself');
		if (tag.status === 'active' && tag.parent && state.tags[tag.parent].status !== 'active')
			fault('its parent is not active');
	}
	for (const { ref, title, is_deleted, tags, words, ...item } of Object.values(state.items)) {
		if (is_deleted && tags.length > 0) faults.push(`${ref}: it is deleted, and has links`);
		const listed = (words) => words && [words.simple.toSorted(), words.others].join();
		if (listed(words) !== listed(item.description && splitWords(item.description)))
			faults.push(`${ref}: its words differ from its description`);
		for (const [field, value] of Object.entries(contentOf(title)))
			if (!is_deleted && item[field] !== (title === ref ? null : value))
				faults.push(`${ref}: its ${field} did not follow its title`);
	}
	return faults;
}

function isInMergeCircle({ tags }, tag) {
	const passed = new Set();
	for (; tag.status === 'merged'; tag = tags[tag.next]) {
		if (passed.has(tag)) return true;
		passed.add(tag);
	}
	return false;
}
