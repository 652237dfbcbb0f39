import { sql, type RawBuilder } from 'kysely';
import { tagsById } from '$lib/server/library/tags/stored-tags';
import { copyInto } from '$lib/server/platform/copy';
import { isAnyKey, type Database, type Scope } from '$lib/server/platform/database';
import type { Naming } from '../remote';
import type { LocalTag } from './local-tags';

/** One of a source's tags: a spelling, a row, or an id of the TAG service. */
export interface Term {
	id: string;
	/** As last seen there. A row that a push is creating has none. */
	name?: string;
	tag?: number;
	/** The name of `tag` for which `name` is the right spelling. With none, it is `name` itself. */
	text?: string;
	/** The name that a push is giving to the row. */
	sent?: string;
	/** The pull that followed its last rename. */
	pull?: number;
	/** Counts the renames that made it another tag. */
	version?: number;
	/** A push has taken it off an item, so its row may be empty. */
	was_taken_off?: boolean;
}

/** A source's terms, as far as they have been asked for. Changes are held until they are saved. */
export class Terms {
	readonly #terms = new Map<string, Term | undefined>();
	readonly #stored = new Set<string>();
	readonly #changed = new Set<string>();

	constructor(
		private readonly scope: Scope,
		private readonly sourceKey: number,
		readonly naming: Naming
	) {}

	async load(ids: Iterable<string>): Promise<void> {
		const unknown = [...new Set(ids)].filter((id) => !this.#terms.has(id));
		if (unknown.length === 0) return;
		for (const id of unknown) this.#terms.set(id, undefined);
		if (this.naming === 'tag_ids') {
			for (const [id, { key, state }] of await tagsById(this.scope, unknown))
				this.#terms.set(id, { id, name: state.text, tag: key });
			return;
		}
		// One index probe for each, whatever the planner believes of a table that a pull is filling.
		await this
			.#read(sql`select found.* from json_array_elements_text(${JSON.stringify(unknown)}) as wanted,
			lateral (${this.#select(sql`id = wanted`)} limit 1) as found`);
	}

	loadAll(): Promise<void> {
		return this.#read(this.#select(sql`true`));
	}

	async having(field: 'sent' | 'was_taken_off'): Promise<Term[]> {
		await this.#read(this.#select(sql`${sql.ref(field)} is not null`));
		return this.#all().filter((term) => term[field] !== undefined);
	}

	async boundTo(tagKeys: number[]): Promise<Term[]> {
		await this.#read(this.#select(isAnyKey('tag', tagKeys)));
		const wanted = new Set<number | undefined>(tagKeys);
		return this.#all().filter(({ tag }) => wanted.has(tag));
	}

	get(id: string | undefined): Term | undefined {
		return id === undefined ? undefined : this.#terms.get(id);
	}

	nameOf(id: string): string {
		const term = this.naming === 'spelling' ? undefined : this.get(id);
		return term?.name ?? term?.sent ?? id;
	}

	/** Whether the source may go on using this term for this tag. */
	isRightFor(id: string, { key, text }: Pick<LocalTag, 'key' | 'text'>): boolean {
		const term = this.get(id);
		if (this.naming === 'tag_ids') return term?.tag === key;
		return this.nameOf(id) === text || (term?.tag === key && term.text === text);
	}

	set(term: Term): void {
		this.#terms.set(term.id, term.text === term.name ? { ...term, text: undefined } : term);
		if (this.naming !== 'tag_ids') this.#changed.add(term.id);
	}

	delete(id: string): void {
		this.#terms.set(id, undefined);
		this.#changed.add(id);
	}

	async save(db: Database, storedKey = (key: number): number | undefined => key): Promise<void> {
		const ids = [...this.#changed];
		const replaced = ids.filter((id) => this.#stored.has(id));
		if (replaced.length > 0) {
			await sql`delete from source_term
				where source_key = ${this.sourceKey} and id = any(${replaced}::text[])`.execute(db);
		}
		const terms = ids.flatMap((id) => this.get(id) ?? []);
		for (const term of terms) term.tag &&= storedKey(term.tag);
		await copyInto(db, 'source_term', terms, {
			source_key: () => this.sourceKey,
			id: ({ id }) => id,
			name: ({ name }) => name ?? null,
			tag: ({ tag }) => tag ?? null,
			text: ({ text }) => text ?? null,
			sent: ({ sent }) => sent ?? null,
			pull: ({ pull }) => pull ?? null,
			version: ({ version }) => version ?? null,
			was_taken_off: ({ was_taken_off }) => was_taken_off ?? null
		});
		for (const id of ids) this.#stored.add(id);
		this.#changed.clear();
	}

	#all(): Term[] {
		return [...this.#terms.values()].filter((term) => term !== undefined);
	}

	#select(condition: RawBuilder<unknown>): RawBuilder<unknown> {
		return sql`select id, name, tag, text, sent, pull, version, was_taken_off from source_term
			where source_key = ${this.sourceKey} and ${condition}`;
	}

	async #read(query: RawBuilder<unknown>): Promise<void> {
		const { rows } = await sql<{ terms: Term[] | null }>`
			select json_strip_nulls(json_agg(term)) as terms from (${query}) as term`.execute(this.scope.db);
		for (const term of rows[0]?.terms ?? []) {
			if (!this.#changed.has(term.id)) this.#terms.set(term.id, term);
			this.#stored.add(term.id);
		}
	}
}

/** The term once the source's row is seen under this name, if a push was naming that row. */
export function afterSending({ sent, ...term }: Term, name: string | undefined): Term {
	if (sent !== undefined && name === sent)
		return { ...term, name, text: undefined, pull: undefined };
	// The row was never made, and another has its id.
	return term.name === undefined ? { id: term.id, name } : term;
}
