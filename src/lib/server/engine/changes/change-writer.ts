import { sql } from 'kysely';
import { PREPARED } from '$lib/server/platform/prepared';
import type { Tables } from '$lib/server/platform/tables';
import { logIntents, logItems, logLinks, logTags } from './change-log';
import { commitStamp } from './clock';
import { writeAndLogDecisions } from './decisions';
import { Plan } from './plan';
import type { Edit } from './states';
import { Usage } from './usage';
import { writeLinks, type Checkpoint } from './write-links';
import { writeItems, writeTags, type Writer } from './write-rows';

type Written = Pick<
	Tables['change_set'],
	'seq' | 'root_key' | 'first_item' | 'last_item' | 'weight' | 'is_by_rules'
>;

/**
 * The only code that changes tags, items and links. It serves one transaction, which must hold the
 * tenant's lock, and logs each plan as one change set, and what rules add to it as a second.
 */
export class ChangeWriter {
	#unstamped: Written[] = [];
	#newKeys = new Map<number, number>();

	constructor(
		private readonly writer: Writer,
		private readonly operationKey: number
	) {}

	/** The stored key of a row in the last plan, which may have been new. */
	readonly storedKey = (key: number): number => this.#newKeys.get(key) ?? key;

	async write(plan: Plan, checkpoint: Checkpoint): Promise<void> {
		if (plan.isEmpty) return;
		this.#newKeys = new Map();
		const root_key = plan.rootKey === undefined ? this.operationKey : plan.rootKey;
		await this.#writeSet(plan, { root_key, is_by_rules: false }, checkpoint);
		if (plan.byRules?.isEmpty === false)
			await this.#writeSet(plan.byRules, { root_key, is_by_rules: true }, () => checkpoint(1));
	}

	async #writeSet(
		plan: Plan,
		origin: Pick<Written, 'root_key' | 'is_by_rules'>,
		checkpoint: Checkpoint
	): Promise<void> {
		const { db, tenantId } = this.writer;
		const seq = await this.#reserveKeys(plan);
		const tags = this.#withStoredKeys(plan.tags);
		for (const edit of tags) {
			for (const field of ['parent_key', 'successor_key'] as const) {
				const key = edit.after[field];
				if (key && key < 0) edit.after = { ...edit.after, [field]: this.storedKey(key) };
			}
		}
		const items = this.#withStoredKeys(plan.items);
		const links = plan.links.map(({ tagKey, effect, itemKeys }) => ({
			tagKey: this.storedKey(tagKey),
			effect,
			itemKeys: itemKeys.map(this.storedKey)
		}));
		// In this order, each index is written from one end to the other.
		links.sort((first, second) => first.tagKey - second.tagKey);
		const usage = new Usage(links, tags);

		await writeTags(this.writer, tags, usage.counts);
		await logTags(db, seq, tags);
		await writeItems(this.writer, items);
		await logItems(db, seq, items);
		await writeLinks(db, links, checkpoint);
		await usage.update(db);
		await logLinks(db, seq, links, usage.counts);
		const decisions = plan.decisions.map((edit) => ({
			...edit,
			after: edit.withStoredKeys?.(this.storedKey) ?? edit.after
		}));
		if (decisions.length > 0) await writeAndLogDecisions(this.writer, seq, decisions);
		if (decisions.length + tags.length > 0)
			await sql`update tenant set vocabulary_version = default where tenant_id = ${tenantId}
				${PREPARED}`.execute(db);
		await logIntents(db, { seq, ...origin }, plan, this.storedKey);
		this.#unstamped.push({ seq, ...origin, ...this.#extentOf(plan) });
	}

	/**
	 * Logs an empty change set if nothing was written. Otherwise readers of the log would miss an undo
	 * that moved no link.
	 */
	async ensureChangeSet(): Promise<void> {
		if (this.#unstamped.length > 0) return;
		const plan = new Plan();
		const seq = await this.#reserveKeys(plan);
		this.#unstamped.push({ seq, root_key: null, is_by_rules: false, ...this.#extentOf(plan) });
	}

	/** Dates the change sets. Call it last, so that their time is the time of the commit. */
	async stampChangeSets(): Promise<void> {
		if (this.#unstamped.length === 0) return;
		const { db, tenantId } = this.writer;
		// An operation finishes at the very time of its change, so replay at that time shows it.
		await sql`
			with stamp as materialized (${commitStamp(tenantId)}), finished as (
				update operation set finished_at = stamp.at from stamp
				where key = ${this.operationKey} and finished_at is not null
			)
			insert into change_set
				(seq, tenant_id, operation_key, committed_at, root_key, first_item, last_item, weight, is_by_rules)
			select seq, ${tenantId}, ${this.operationKey}, stamp.at, root_key, first_item, last_item, weight, is_by_rules
			from stamp, json_populate_recordset(null::change_set, ${JSON.stringify(this.#unstamped)})
			${PREPARED}
		`.execute(db);
		this.#unstamped = [];
	}

	/** Lets an undo of many items find the change sets that touch a few of them. */
	#extentOf(plan: Plan): Pick<Written, 'first_item' | 'last_item' | 'weight'> {
		const lists = [
			plan.items.map(({ key }) => key),
			...plan.links.filter(({ effect }) => effect !== 'relabelled').map(({ itemKeys }) => itemKeys),
			...[...plan.claims.values()].map(({ rootKey, itemKeys }) => (rootKey ? [] : itemKeys)),
			...[...plan.confirmations.values()].map(({ subject, keys }) =>
				subject === 'item' ? keys : []
			)
		];
		let [first, last, count] = [Infinity, 0, 0];
		for (const keys of lists) {
			count += keys.length;
			for (const planned of keys) {
				const key = planned < 0 ? this.storedKey(planned) : planned;
				if (key < first) first = key;
				if (key > last) last = key;
			}
		}
		const weight = count + plan.tags.length;
		return { first_item: count ? first : null, last_item: count ? last : null, weight };
	}

	async #reserveKeys(plan: Plan): Promise<number> {
		const newTags = plan.tags.filter(({ before }) => !before);
		const newItems = plan.items.filter(({ before }) => !before);
		const { seq, keys } = await this.writer.db
			.selectNoFrom([
				sql<number>`nextval('change_set_seq_seq')`.as('seq'),
				sql<number[]>`to_json(
					array(select nextval('tag_key_seq') from generate_series(1, (select ${newTags.length}::int))) ||
					array(select nextval('item_key_seq') from generate_series(1, (select ${newItems.length}::int)))
				)`.as('keys')
			])
			.modifyEnd(PREPARED)
			.executeTakeFirstOrThrow();
		[...newTags, ...newItems].forEach(({ key }, at) => this.#newKeys.set(key, keys[at] ?? key));
		return seq;
	}

	#withStoredKeys<State>(edits: Edit<State>[]): Edit<State>[] {
		return edits.map(({ key, before, after }) => ({ key: this.storedKey(key), before, after }));
	}
}
