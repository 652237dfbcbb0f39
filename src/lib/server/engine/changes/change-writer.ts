import { sql } from 'kysely';
import { logEdits, logLinks } from './change-log';
import { stampCommit } from './clock';
import { writeAndLogDecisions } from './decisions';
import type { AfterWrite } from './gate';
import type { Edit, Plan } from './plan';
import { Usage } from './usage';
import { writeLinks, type Checkpoint } from './write-links';
import { writeItems, writeTags, type Writer } from './write-rows';

/**
 * The only code that changes tags, items and links. It serves one transaction, which must hold the
 * tenant's lock, and logs each plan as one change set.
 */
export class ChangeWriter {
	readonly #written: number[] = [];
	#newKeys = new Map<number, number>();

	constructor(
		private readonly writer: Writer,
		private readonly operationKey: number,
		private readonly prepare: (plan: Plan) => Promise<AfterWrite> | undefined
	) {}

	/** The stored key of a row in the last plan, which may have been new. */
	readonly storedKey = (key: number): number => this.#newKeys.get(key) ?? key;

	async write(plan: Plan, checkpoint: Checkpoint): Promise<void> {
		const afterWrite = await this.prepare(plan);
		await this.#apply(plan, checkpoint);
		await afterWrite?.(this.storedKey);
	}

	async #apply(plan: Plan, checkpoint: Checkpoint): Promise<void> {
		const { db } = this.writer;
		const parts = [plan.tags, plan.items, plan.links, plan.decisions];
		if (parts.every(({ length }) => length === 0) && plan.skipped.size === 0) return;
		const seq = await this.#reserveKeys(plan);
		const tags = this.#withStoredKeys(plan.tags);
		const items = this.#withStoredKeys(plan.items);
		const links = plan.links.map(({ tagKey, effect, itemKeys }) => ({
			tagKey: this.storedKey(tagKey),
			effect,
			itemKeys: itemKeys.map(this.storedKey)
		}));
		const usage = new Usage(
			links,
			new Set(tags.filter(({ before }) => !before).map(({ key }) => key))
		);

		await writeTags(this.writer, tags, usage.counts);
		await logEdits(db, seq, 'tag', tags);
		await writeItems(this.writer, items);
		await logEdits(db, seq, 'item', items);
		await writeLinks(db, links, checkpoint);
		await usage.update(db);
		await logLinks(db, seq, links, usage.counts);
		if (plan.decisions.length > 0) await writeAndLogDecisions(this.writer, seq, plan.decisions);
		for (const [reason, keys] of plan.skipped) {
			const item_keys = [...keys].map(this.storedKey);
			await db.insertInto('item_skip').values({ seq, reason, item_keys }).execute();
		}
		this.#written.push(seq);
	}

	/** Dates the change sets. Call it last, so that their time is the time of the commit. */
	async seal(): Promise<void> {
		if (this.#written.length === 0) return;
		const { db, tenantId } = this.writer;
		const at = await stampCommit(this.writer);
		// An operation finishes at the very time of its change, so replay at that time shows it.
		await sql`
			with finished as (
				update operation set finished_at = ${at}
				where key = ${this.operationKey} and finished_at is not null
			)
			insert into change_set (seq, tenant_id, operation_key, committed_at)
			select unnest(${this.#written}::bigint[]), ${tenantId}, ${this.operationKey}, ${at}
		`.execute(db);
	}

	async #reserveKeys(plan: Plan): Promise<number> {
		const newTags = plan.tags.filter(({ before }) => !before);
		const newItems = plan.items.filter(({ before }) => !before);
		const { seq, keys } = await this.writer.db
			.selectNoFrom([
				sql<number>`nextval('change_set_seq_seq')`.as('seq'),
				sql<number[]>`to_json(
					array(select nextval('tag_key_seq') from generate_series(1, ${newTags.length})) ||
					array(select nextval('item_key_seq') from generate_series(1, ${newItems.length}))
				)`.as('keys')
			])
			.executeTakeFirstOrThrow();
		this.#newKeys = new Map([...newTags, ...newItems].map(({ key }, at) => [key, keys[at] ?? key]));
		return seq;
	}

	#withStoredKeys<State>(edits: Edit<State>[]): Edit<State>[] {
		return edits.map(({ key, before, after }) => ({ key: this.storedKey(key), before, after }));
	}
}
