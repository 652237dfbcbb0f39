import { sql, type RawBuilder } from 'kysely';
import type { TreeTag } from '$lib/contract/tag';
import { counted, quoted } from '$lib/contract/wording';
import type { Plan, Stored } from '$lib/server/engine/changes/plan';
import { keyArray, selectKeys, type Scope } from '$lib/server/platform/database';
import type { TagState } from '$lib/server/platform/tables';
import { loadTags, tagsByKey } from './stored-tags';

const NAMED_AT_EACH_END = 2;

/** Selects `key` and `parent_key` for the tags that meet a condition, and for all their ancestors. */
export function withAncestors(start: RawBuilder<unknown>): RawBuilder<unknown> {
	return sql`with recursive line as (
			select key, parent_key from tag where ${start}
			union select tag.key, tag.parent_key from tag join line on tag.key = line.parent_key
		) select * from line`;
}

/** The tags that have or are a parent, as they will be once a plan is written. */
export class PlannedTree {
	private constructor(
		private readonly plan: Plan,
		private readonly stored: Map<number, Stored<TagState>>,
		private readonly states: Map<number, TagState>
	) {}

	/** Undefined when the plan cannot affect the tree. */
	static async of(scope: Scope, plan: Plan): Promise<PlannedTree | undefined> {
		const mayAffect = plan.tags.some(
			({ before, after }) =>
				before && (before.status !== after.status || before.parent_key !== after.parent_key)
		);
		if (!mayAffect) return undefined;
		const children = await loadTags(scope, sql`parent_key is not null`);
		const stored = new Map(children.map((tag) => [tag.key, tag]));
		const states = new Map([
			...children.map(({ key, state }) => [key, state] as const),
			...plan.tags.map(({ key, after }) => [key, after] as const)
		]);
		if (![...states.values()].some(({ parent_key }) => parent_key !== null)) return undefined;
		for (;;) {
			const unseen = [...states.values()]
				.flatMap(({ parent_key, successor_key }) => [parent_key ?? [], successor_key ?? []].flat())
				.filter((key) => !states.has(key));
			if (unseen.length === 0) return new PlannedTree(plan, stored, states);
			for (const { key, state } of (await tagsByKey(scope, unseen)).values())
				states.set(key, state);
		}
	}

	/** The keys around a loop that starts at an edited tag, if the plan would make one. */
	findLoop(): number[] | undefined {
		return this.plan.tags
			.map(({ key }) => this.#lineOf(key))
			.find((line) => this.states.get(line.at(-1) ?? 0)?.parent_key === line[0]);
	}

	describe(loop: number[]): string {
		const names = [...loop, loop[0]].map((key) => quoted(this.states.get(key ?? 0)?.text ?? ''));
		const between = names.length - 2 * NAMED_AT_EACH_END;
		if (between > 1) names.splice(NAMED_AT_EACH_END, between, counted(between, 'more tag'));
		return names.join(' under ');
	}

	/** The children of a merged tag pass to the survivor; those of a retired one, to its own parent. */
	adoptOrphans(): void {
		const edits = new Map(this.plan.tags.map((edit) => [edit.key, edit]));
		for (const [key, state] of this.states) {
			if (
				state.status !== 'active' ||
				state.parent_key === null ||
				this.#isActive(state.parent_key)
			)
				continue;
			const parent_key =
				this.#lineOf(key)
					.slice(1)
					.map((ancestor) => this.#standIn(ancestor))
					.find((heir) => this.#mayAdopt(heir, key)) ?? null;
			this.states.set(key, { ...state, parent_key });
			this.plan.orphans.push(key);
			const edit = edits.get(key);
			if (edit) edit.after = { ...edit.after, parent_key };
			else this.plan.editTag(this.stored.get(key) as Stored<TagState>, { parent_key });
		}
	}

	#mayAdopt(heir: number, child: number): boolean {
		return this.#isActive(heir) && !this.#lineOf(heir).includes(child);
	}

	#standIn(key: number): number {
		const { status, successor_key } = this.states.get(key) as TagState;
		return status === 'merged' && successor_key ? this.#standIn(successor_key) : key;
	}

	#isActive(key: number): boolean {
		return this.states.get(key)?.status === 'active';
	}

	/** A tag and its ancestors, each once. */
	#lineOf(key: number): number[] {
		const line = new Set<number>();
		for (
			let at: number | null = key;
			at !== null && !line.has(at);
			at = this.states.get(at)?.parent_key ?? null
		)
			line.add(at);
		return [...line];
	}
}

/** Every active tag that has a parent, a child or a colour, by name. */
export async function listTree({ db, tenantId }: Scope): Promise<TreeTag[]> {
	const { rows } = await sql<TreeTag>`
		select tag.id, tag.text, parent.id as parent_id, tag.colour, tag.usage_count
		from tag left join tag as parent on parent.key = tag.parent_key
		where tag.tenant_id = ${tenantId} and tag.status = 'active' and tag.key = any(array(
			select unnest(array[key, parent_key]) from tag
			where tenant_id = ${tenantId} and parent_key is not null and status = 'active'
			union select key from tag where tenant_id = ${tenantId} and colour is not null
		)) order by tag.sort_key, tag.key`.execute(db);
	return rows;
}

/** These tags, and every active tag under them. */
export function withDescendants({ db }: Scope, keys: number[]): Promise<number[]> {
	return selectKeys(
		db,
		sql`with recursive family (key) as (
				select unnest(${keyArray(keys)})
				union select tag.key from tag join family on parent_key = family.key where status = 'active'
			) select key from family`
	);
}
