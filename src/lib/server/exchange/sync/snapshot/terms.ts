import { sql, type RawBuilder } from 'kysely';
import { tagsById } from '$lib/server/library/tags/stored-tags';
import { copyInto } from '$lib/server/platform/copy';
import { isAnyKey, type Database, type Scope } from '$lib/server/platform/database';
import type { Naming } from '../../connectors/connector';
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
	/** The last change set before a pull saw the source rename it. `text` is then from before that. */
	renamed_at?: number;
	/** Counts the times that its id came to mean another tag. */
	version?: number;
	/** A push has taken it off an item, so its row may be empty. */
	was_taken_off?: boolean;
}

/** A source's terms, as far as they have been asked for. Changes are held until they are saved. */
export class Terms {
	/** The rows whose new name stands, though their tag here may not have it. */
	readonly theirs = new Set<string>();
	readonly #terms = new Map<string, Term | undefined>();
	readonly #stored = new Set<string>();
	readonly #changed = new Set<string>();
	#hasAll = false;

	constructor(
		private readonly scope: Scope,
		private readonly sourceKey: number,
		readonly naming: Naming
	) {}

	async load(ids: Iterable<string>): Promise<void> {
		if (this.#hasAll) return;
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

	async loadAll(): Promise<void> {
		await this.#read(this.#select(sql`true`));
		this.#hasAll = this.naming !== 'tag_ids';
	}

	async having(field: 'sent' | 'was_taken_off'): Promise<Term[]> {
		await this.#read(this.#select(sql`${sql.ref(field)} is not null`));
		return this.all().filter((term) => term[field] !== undefined);
	}

	async boundTo(tagKeys: number[]): Promise<Term[]> {
		await this.#read(this.#select(isAnyKey('tag', tagKeys)));
		const wanted = new Set<number | undefined>(tagKeys);
		return this.all().filter(({ tag }) => wanted.has(tag));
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
		if (this.nameOf(id) === text) return true;
		return (
			term?.tag === key &&
			(term.renamed_at === undefined ? term.text === text : this.theirs.has(id))
		);
	}

	set(term: Term): void {
		const isPlain =
			term.text !== undefined && term.text === term.name && term.renamed_at === undefined;
		this.#terms.set(term.id, isPlain ? { ...term, text: undefined } : term);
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
			renamed_at: ({ renamed_at }) => renamed_at ?? null,
			version: ({ version }) => version ?? null,
			was_taken_off: ({ was_taken_off }) => was_taken_off ?? null
		});
		for (const id of ids) this.#stored.add(id);
		this.#changed.clear();
	}

	all(): Term[] {
		return [...this.#terms.values()].filter((term) => term !== undefined);
	}

	#select(condition: RawBuilder<unknown>): RawBuilder<unknown> {
		return sql`select id, name, tag, text, sent, renamed_at, version, was_taken_off from source_term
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
		return { ...term, name, text: undefined, renamed_at: undefined };
	// The row was never made, and another has its id.
	return term.name === undefined ? { id: term.id, name, version: term.version } : term;
}

/** The term once its id no longer means its tag. The items that have it are then taken in afresh. */
export function unbound({ id, version = 0 }: Term, name?: string): Term {
	return { id, name, version: version + 1 };
}
