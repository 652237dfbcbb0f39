import { sql } from 'kysely';
import type { TagGroup, TagRef } from '$lib/contract/tag';
import { groupOf } from '$lib/server/library/tags/group-flags';
import { selectGroups } from '$lib/server/library/tags/groups';
import { selectJson, selectValue, type Scope } from '$lib/server/platform/database';
import { PREPARED } from '$lib/server/platform/prepared';
import { TenantCache } from '$lib/server/platform/tenant-cache';

export interface FullGroup extends TagRef {
	key: number;
	settings: TagGroup;
	/** Its tags at any depth, less the headings. */
	members: number[];
	/** Those of them that are in no group within it. */
	own: number[];
}

/** A tenant's groups, by name, with their tags. */
export class GroupSet {
	readonly headings: ReadonlySet<number>;
	/** The headings, and the tags of each group that is left out of suggestions. */
	readonly unsuggested: ReadonlySet<number>;
	readonly #byMember = new Map<number, FullGroup[]>();

	constructor(readonly all: FullGroup[]) {
		this.headings = new Set(all.map(({ key }) => key));
		const quiet = all.flatMap(({ settings, members }) => (settings.suggest ? [] : members));
		this.unsuggested = new Set([...this.headings, ...quiet]);
		for (const group of all)
			for (const key of group.members) this.#byMember.set(key, [...this.holding(key), group]);
	}

	holding(tag: number): FullGroup[] {
		return this.#byMember.get(tag) ?? [];
	}

	/**
	 * Says of each candidate, best first, whether it may be suggested for an item with these tags.
	 * One that passes counts as taken, so that all the suggestions can be accepted together.
	 */
	gateFor(held: number[]): (candidate: number) => boolean {
		const exclusive = (tag: number): FullGroup[] =>
			this.holding(tag).filter(({ settings }) => settings.at_most_one);
		const filled = new Set(held.flatMap(exclusive));
		return (candidate) => {
			const groups = exclusive(candidate);
			if (this.unsuggested.has(candidate) || groups.some((group) => filled.has(group)))
				return false;
			for (const group of groups) filled.add(group);
			return true;
		};
	}
}

/** The tag field asks at each keystroke, and a group may have thousands of tags. */
const cache = new TenantCache<{ version: string; seq?: number; groups: GroupSet }>();

/** A caller that has just read the tenant's last change passes it as `seq`, which spares a query. */
export async function readGroups(scope: Scope, seq?: number): Promise<GroupSet> {
	const { db, tenantId } = scope;
	const known = cache.get(tenantId);
	if (seq && known?.seq === seq) return known.groups;
	const version = await selectValue(
		db,
		sql<string>`(select vocabulary_version from tenant where tenant_id = ${tenantId}) ${PREPARED}`
	);
	const groups = known?.version === version ? known.groups : new GroupSet(await loadGroups(scope));
	return cache.set(tenantId, { version, seq, groups }).groups;
}

async function loadGroups(scope: Scope): Promise<FullGroup[]> {
	const rows = await selectJson<Omit<FullGroup, 'settings'> & { flags: number }>(
		scope.db,
		sql`with recursive walk (heading, key, is_member, is_own) as (
				select key, key, false, true from (${selectGroups(scope)}) as headings
				union select heading, tag.key, group_flags = 0, is_own and group_flags = 0
				from tag join walk on parent_key = walk.key where status = 'active'
			)
			select key, id, text, group_flags as flags, members, own from tag join (
				select heading as key, coalesce(array_agg(key) filter (where is_member), '{}') as members,
					coalesce(array_agg(key) filter (where is_member and is_own), '{}') as own
				from walk group by heading
			) as branch using (key) order by sort_key, key`
	);
	return rows.map(({ flags, ...group }) => ({ ...group, settings: groupOf(flags) as TagGroup }));
}
