import { sql, type RawBuilder } from 'kysely';
import { tagsById } from '$lib/server/library/tags/stored-tags';
import { copyInto } from '$lib/server/platform/copy';
import { isAnyKey, selectTuples, type Database, type Scope } from '$lib/server/platform/database';
import type { Naming } from '../../connectors/connector';

/** One of a source's tags: a spelling, a row, or an id of the TAG service. */
export interface RemoteTag {
	id: string;
	/** As last seen there. A row that a push is creating has none. */
	name?: string;
	tag?: number;
	/** The name of `tag` for which `name` is the right spelling. With none, it is `name` itself. */
	text?: string;
	/** The name that a push is giving to the row. */
	sent?: string;
	/** The source renamed it, and its tag follows as soon as that is named `text` and is active. */
	is_renamed?: boolean;
	/** The pull in which a name rule gave it a tag of another name. */
	tidied_by?: number;
	/** Counts the times that its id came to mean another tag. */
	version?: number;
	pushed?: RowHistory;
}

/** What pushes have done to a row, so that a later one can take it back. */
export interface RowHistory {
	made?: boolean;
	/** A link to it was taken off, so it may be empty. */
	tookOff?: boolean;
	/** Its names before it was renamed, each with the name that its tag had then. */
	names?: [text: string, name: string][];
	/** The name that it was not given, since other items have the row too or another row has the name. */
	declined?: string;
	/** `obsolete` is for a row that went because its tag did, and that returns with the tag. */
	deleted?: 'empty' | 'obsolete';
	/** Of a deleted row. */
	scope?: string;
}

const FIELDS = [
	'id',
	'name',
	'tag',
	'text',
	'sent',
	'is_renamed',
	'tidied_by',
	'version',
	'pushed'
] satisfies (keyof RemoteTag)[];

function toRemoteTag(values: unknown[]): RemoteTag {
	const remote = {} as Record<keyof RemoteTag, unknown>;
	FIELDS.forEach((field, at) => values[at] !== null && (remote[field] = values[at]));
	return remote as RemoteTag;
}

/** A source's tags, as far as they have been asked for. Changes are held until they are saved. */
export class RemoteTags {
	readonly #tags = new Map<string, RemoteTag | undefined>();
	/** By id, whether it has a stored row to replace. */
	readonly #changed = new Map<string, boolean>();
	#unusual?: Set<string>;
	#hasAll = false;

	constructor(
		private readonly scope: Scope,
		private readonly sourceKey: number,
		readonly naming: Naming
	) {}

	async load(ids: Iterable<string>): Promise<void> {
		if (this.#hasAll) return;
		const unknown = [...new Set(ids)].filter((id) => !this.#tags.has(id));
		if (unknown.length === 0) return;
		for (const id of unknown) this.#tags.set(id, undefined);
		if (this.naming === 'tag_ids') {
			for (const [id, { key, state }] of await tagsById(this.scope, unknown))
				this.#tags.set(id, { id, name: state.text, tag: key });
			return;
		}
		// One index probe for each, whatever the planner believes of a table that a pull is filling.
		await this.#read(sql`json_array_elements_text(${JSON.stringify(unknown)}) as wanted,
			lateral (select * from ${this.#where(sql`id = wanted`)} limit 1) as found`);
	}

	async loadAll(): Promise<void> {
		await this.#read(this.#where(sql`true`));
		this.#hasAll = this.naming !== 'tag_ids';
	}

	/**
	 * The remote tags that a push has touched, or whose name differs from their active tag's. Finding
	 * them reads every row, so it is done once, and any that are changed afterwards join them.
	 */
	async unusual(): Promise<RemoteTag[]> {
		if (!this.#unusual) {
			// With `not exists`, a table that has no statistics yet would be probed row by row.
			const misnamed = sql`select tag from (
				select tag, name from source_tag where source_key = ${this.sourceKey} except
				select key, text from tag where tenant_id = ${this.scope.tenantId} and status = 'active') as pair`;
			const found = await this.#read(
				this.#where(sql`(sent is not null or pushed is not null or tag in (${misnamed}))`)
			);
			this.#unusual = new Set(found);
		}
		return [...this.#unusual].flatMap((id) => this.get(id) ?? []);
	}

	async boundTo(tagKeys: number[]): Promise<RemoteTag[]> {
		await this.#read(this.#where(isAnyKey('tag', tagKeys)));
		const wanted = new Set<number | undefined>(tagKeys);
		return this.all().filter(({ tag }) => wanted.has(tag));
	}

	get(id: string | undefined): RemoteTag | undefined {
		return id === undefined ? undefined : this.#tags.get(id);
	}

	nameOf(id: string): string {
		const remote = this.naming === 'spelling' ? undefined : this.get(id);
		return remote?.name ?? remote?.sent ?? id;
	}

	set(remote: RemoteTag): void {
		const isPlain = remote.text !== undefined && remote.text === remote.name && !remote.is_renamed;
		if (this.naming !== 'tag_ids') this.#markChanged(remote.id);
		this.#tags.set(remote.id, isPlain ? { ...remote, text: undefined } : remote);
		this.#unusual?.add(remote.id);
	}

	/** Adds to what pushes have done to a row. */
	note(id: string, history: RowHistory): void {
		const remote = this.get(id);
		if (remote) this.set({ ...remote, pushed: { ...remote.pushed, ...history } });
	}

	delete(id: string): void {
		this.#markChanged(id);
		this.#tags.set(id, undefined);
	}

	#markChanged(id: string): void {
		if (!this.#changed.has(id)) this.#changed.set(id, !!this.get(id));
	}

	async save(db: Database, storedKey = (key: number): number | undefined => key): Promise<void> {
		const ids = [...this.#changed.keys()];
		const replaced = ids.filter((id) => this.#changed.get(id));
		const changed = ids.flatMap((id) => this.get(id) ?? []);
		this.#changed.clear();
		if (replaced.length > 0) {
			await sql`delete from source_tag
				where source_key = ${this.sourceKey} and id = any(${replaced}::text[])`.execute(db);
		}
		for (const remote of changed) remote.tag &&= storedKey(remote.tag);
		await copyInto(db, 'source_tag', changed, {
			source_key: () => this.sourceKey,
			id: ({ id }) => id,
			name: ({ name }) => name ?? null,
			tag: ({ tag }) => tag ?? null,
			text: ({ text }) => text ?? null,
			sent: ({ sent }) => sent ?? null,
			is_renamed: ({ is_renamed }) => is_renamed ?? null,
			tidied_by: ({ tidied_by }) => tidied_by ?? null,
			version: ({ version }) => version ?? null,
			pushed: ({ pushed }) =>
				Object.values(pushed ?? {}).some(Boolean) ? JSON.stringify(pushed) : null
		});
	}

	all(): RemoteTag[] {
		return [...this.#tags.values()].filter((remote) => remote !== undefined);
	}

	#where(condition: RawBuilder<unknown>): RawBuilder<unknown> {
		return sql`source_tag where source_key = ${this.sourceKey} and ${condition}`;
	}

	/** Gives the ids that it found. */
	async #read(from: RawBuilder<unknown>): Promise<string[]> {
		const rows = await selectTuples(this.scope.db, FIELDS, sql`from ${from}`);
		return rows.map(toRemoteTag).map((remote) => {
			if (this.#changed.has(remote.id)) this.#changed.set(remote.id, true);
			else this.#tags.set(remote.id, remote);
			return remote.id;
		});
	}
}

/** The remote tag once its row is seen under this name, or not at all, if a push was naming it. */
export function afterSending({ sent, ...remote }: RemoteTag, name: string | undefined): RemoteTag {
	if (sent !== undefined && name === sent) return renamedByPush(remote, name);
	// The row was never made, and another has its id.
	return remote.name === undefined ? { id: remote.id, name, version: remote.version } : remote;
}

export function renamedByPush(remote: RemoteTag, name: string, text?: string): RemoteTag {
	const { id, tag, tidied_by, version, pushed } = remote;
	const formerText = remote.text ?? remote.name;
	const names = [...(pushed?.names ?? [])];
	if (remote.name !== undefined && !names.some(([, each]) => each === remote.name))
		names.push([formerText as string, remote.name]);
	const { made, tookOff } = pushed ?? {};
	const isAsAtFirst = names[0]?.[1] === name;
	return {
		id,
		name,
		tag,
		text,
		tidied_by,
		version,
		pushed: { made, tookOff, names: isAsAtFirst ? undefined : names }
	};
}

/** Its name before any push renamed it. */
export function firstNameOf({ id, name, pushed }: RemoteTag): string {
	return pushed?.names?.[0]?.[1] ?? name ?? id;
}

/** The remote tag once its id no longer means its tag. The items that have it are taken in afresh. */
export function unbound({ id, version = 0 }: RemoteTag, name?: string): RemoteTag {
	return { id, name, version: version + 1 };
}
