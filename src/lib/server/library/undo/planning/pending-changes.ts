import { sql, type RawBuilder } from 'kysely';
import { nameKey } from '$lib/contract/names';
import { Plan } from '$lib/server/engine/changes/plan';
import { isActiveOrRetired, sameState, TAG_FIELDS } from '$lib/server/engine/changes/states';
import type { CheckOptions } from '$lib/server/engine/changes/check-options';
import { namesHeld } from '$lib/server/engine/changes/write-rows';
import type { PlanContext } from '$lib/server/engine/operations/kind';
import { TagGraph, type TagNode } from '$lib/server/library/tags/graph';
import { nodeOf } from '$lib/server/library/tags/stored-graph';
import { holderKeys } from '$lib/server/library/tags/stored-tags';
import { keyArray, selectJson, selectKeys, opaqueKeyArray } from '$lib/server/platform/database';
import type { TagState } from '$lib/server/platform/tables';

interface KnownTag {
	stored: TagState;
	state: TagState;
}

export interface PlanOptions {
	rootKey: Plan['rootKey'];
	checkOptions: CheckOptions;
	/** Rewords a refusal by the checks. */
	explain(error: unknown): Promise<never>;
}

/**
 * The pending state of tags while an undo is planned. It is kept in memory, because a preview writes no
 * plan, and because two tags can swap names only within one plan.
 */
export class PendingChanges {
	readonly #tags = new Map<number, KnownTag>();
	readonly #edited = new Set<number>();
	/** How the plans that are not written move each tag's usage count. */
	readonly #unwritten = new Map<number, number>();
	#deferred: ((plan: Plan) => void)[] = [];
	#buffered: Plan | undefined;

	constructor(
		readonly context: PlanContext,
		private readonly options: PlanOptions
	) {}

	newPlan(checkOptions = this.options.checkOptions): Plan {
		return Object.assign(new Plan(), { rootKey: this.options.rootKey, checkOptions });
	}

	load(keys: number[]): Promise<void> {
		return this.#load(keys, sql`true`);
	}

	/** Most tags are active and need nothing, so `stateOf` is left undefined for those. */
	loadInactive(keys: number[]): Promise<void> {
		return this.#load(keys, sql`status <> 'active'`);
	}

	/** Caches a tag's stored state that the caller already has, to save a query. */
	remember(key: number, state: TagState): void {
		if (!this.#tags.has(key)) this.#tags.set(key, { stored: state, state });
	}

	stateOf(key: number): TagState | undefined {
		return this.#tags.get(key)?.state;
	}

	statusOf(key: number): TagState['status'] {
		return this.stateOf(key)?.status ?? 'active';
	}

	/**
	 * Where these tags lead, with the edits made so far. `reroute` sees the inactive ones first. It may
	 * revive some, and give others successors in place of their own.
	 */
	async graph(
		tagKeys: number[],
		reroute?: (inactive: number[]) => Promise<Map<number, number[]>>
	): Promise<TagGraph<TagNode>> {
		const graph = new TagGraph<TagNode>(async (keys) => {
			await this.loadInactive(keys);
			const routes = await reroute?.(keys.filter((key) => this.statusOf(key) !== 'active'));
			return keys.map((key) => {
				const state = this.stateOf(key);
				const next = routes?.get(key) ?? (state ? nodeOf({ key, state }).next : []);
				return { key, status: this.statusOf(key), next };
			});
		});
		await graph.load(tagKeys);
		return graph;
	}

	/** For removed tags: by each one's key, the tag that has its name now, if any has. */
	async namesakesOf(keys: number[]): Promise<Map<number, number[]>> {
		const texts = new Map(keys.map((key) => [key, (this.stateOf(key) as TagState).text]));
		const holders = await this.#holdersOf([...texts.values()]);
		return new Map(
			[...texts].map(([key, text]) => [key, [holders.get(nameKey(text)) ?? []].flat()])
		);
	}

	/** Each tag that has edits waiting. */
	get edits(): (KnownTag & { key: number })[] {
		return [...this.#edited].map((key) => ({ key, ...(this.#tags.get(key) as KnownTag) }));
	}

	/** The tags that are about to be merged, and so must lose their items first. */
	get merging(): (KnownTag & { key: number })[] {
		return this.edits.filter(
			({ stored, state }) => state.status === 'merged' && isActiveOrRetired(stored)
		);
	}

	edit(key: number, values: Partial<TagState>): void {
		const tag = this.#tags.get(key) as KnownTag;
		const state = { ...tag.state, ...values };
		const aliases = state.aliases.filter((alias) => nameKey(alias) !== nameKey(state.text));
		tag.state = { ...state, aliases: aliases.toSorted() };
		if (sameState(tag.stored, tag.state)) this.#edited.delete(key);
		else this.#edited.add(key);
	}

	/** Defers a skip or a confirmation to the plan that will carry the tag edits. */
	defer(write: (plan: Plan) => void): void {
		this.#deferred.push(write);
	}

	/** By a name's key, the tag that will hold it. */
	async #holdersOf(names: string[]): Promise<Map<string, number>> {
		if (names.length === 0) return new Map();
		const holders = await holderKeys(this.context, names);
		for (const [name, key] of holders) {
			const state = this.stateOf(key);
			if (state && !namesHeld(state).some((held) => nameKey(held) === name)) holders.delete(name);
		}
		for (const { key, state } of this.edits)
			for (const name of namesHeld(state)) holders.set(nameKey(name), key);
		return holders;
	}

	/** Brings removed tags back. For each whose name has been taken since, gives the tag that has it. */
	async revive(keys: number[], values: Partial<TagState> = {}): Promise<Map<number, number>> {
		const namesOf = (key: number): string[] =>
			namesHeld({ ...(this.stateOf(key) as TagState), status: 'active' });
		const holders = await this.#holdersOf(keys.flatMap(namesOf));
		const namesakes = new Map<number, number>();
		for (const key of keys) {
			const [text = '', ...aliases] = namesOf(key);
			const holder = holders.get(nameKey(text));
			if (holder) namesakes.set(key, holder);
			else {
				const free = aliases.filter((alias) => !holders.has(nameKey(alias)));
				this.edit(key, { ...values, status: 'active', successor_key: null, aliases: free });
				for (const name of [text, ...free]) holders.set(nameKey(name), key);
			}
		}
		return namesakes;
	}

	/** Those of these tags that will be on no item. */
	async unusedAmong(keys: number[]): Promise<number[]> {
		if (keys.length === 0) return [];
		const moves = keys.map((key) => this.#unwritten.get(key) ?? 0);
		return selectKeys(
			this.context.db,
			sql`select key from unnest(${keyArray(keys)}, ${keyArray(moves)}) as moved (key, move)
				where (select usage_count from tag where key = moved.key) + move = 0`
		);
	}

	check(plan: Plan): Promise<void> {
		return this.context.check(plan).catch(this.options.explain);
	}

	/**
	 * Buffers a plan whose links are final, so that the tag edits can join the last one. Yields the one
	 * before.
	 */
	*buffer(plan: Plan): Generator<Plan> {
		if (plan.isEmpty) return;
		yield* this.#release();
		this.#buffered = plan;
		this.#count(plan, 1);
	}

	/** Adds the pending tag edits to the buffered plan, checks it, and yields it. */
	async *finish(): AsyncGenerator<Plan> {
		const plan = (this.#buffered ??= this.newPlan());
		const edits = this.edits;
		for (const { key, stored, state } of edits) plan.editTag({ key, state: stored }, state);
		for (const write of this.#deferred.splice(0)) write(plan);
		this.#count(plan, -1);
		if (!plan.isEmpty) await this.check(plan);
		this.#count(plan, 1);
		// Take the states from the checked plan: the checks may have dropped edits, and moved children.
		for (const { key, stored } of edits) this.#tags.set(key, { stored, state: stored });
		for (const { key, after } of plan.tags) this.#tags.set(key, { stored: after, state: after });
		this.#edited.clear();
		yield* this.#release();
	}

	*#release(): Generator<Plan> {
		const plan = this.#buffered;
		this.#buffered = undefined;
		if (!plan || plan.isEmpty) return;
		if (this.context.operation) this.#count(plan, -1);
		yield plan;
	}

	#count({ links }: Plan, sign: 1 | -1): void {
		for (const { tagKey, effect, itemKeys } of links) {
			const step = effect === 'added' ? sign : effect === 'removed' ? -sign : 0;
			this.#unwritten.set(tagKey, (this.#unwritten.get(tagKey) ?? 0) + step * itemKeys.length);
		}
	}

	async #load(keys: number[], isWanted: RawBuilder<unknown>): Promise<void> {
		const unknown = keys.filter((key) => !this.#tags.has(key));
		if (unknown.length === 0) return;
		const rows = await selectJson<TagState & { key: number }>(
			this.context.db,
			sql`select key, ${sql.raw(TAG_FIELDS.join())}
				from tag where key = any(${opaqueKeyArray(unknown)}) and ${isWanted}`
		);
		for (const { key, ...state } of rows) this.#tags.set(key, { stored: state, state });
	}
}
