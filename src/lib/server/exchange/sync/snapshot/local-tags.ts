import { sql } from 'kysely';
import { isSystemName, nameKey } from '$lib/contract/names';
import { fieldOrigins } from '$lib/server/library/origin/fields';
import { splitParts } from '$lib/server/library/tags/split-parts';
import { holderKeys } from '$lib/server/library/tags/stored-tags';
import { selectKeys, unsized, type Scope } from '$lib/server/platform/database';
import type { TagState } from '$lib/server/platform/tables';
import { pathsOf, type TagPath } from './tag-paths';

export interface LocalTag {
	key: number;
	/** Its name or, for a file that writes tags as paths, its path. */
	text: string;
	path?: TagPath;
	/** `removed` is a tag whose creation was undone, and `deleted` one that someone deleted for good. */
	status: TagState['status'] | 'deleted';
	/** What it was merged into, replaced by or split into. */
	next: number[];
}

type Row = [key: number, text: string, status: TagState['status'], successor: number | null];

/** Tagwright's tags, as far as they have been asked for, with those that they lead to. */
export class LocalTags {
	readonly #tags = new Map<number, LocalTag>();

	constructor(
		private readonly scope: Scope,
		private readonly pathMark?: string
	) {}

	async load(keys: Iterable<number>): Promise<void> {
		const { scope } = this;
		const unknown = [...new Set(keys)].filter((key) => !this.#tags.has(key));
		if (unknown.length === 0) return;
		const { rows } = await sql<{ tags: Row[] }>`
			select to_json(array(select json_build_array(key, text, status, successor_key)
				from tag where key = any(${unsized(unknown)}))) as tags`.execute(scope.db);
		const tags = rows[0]?.tags ?? [];
		const removed = tags.filter(([, , status]) => status === 'removed');
		const retired = tags.filter(([, , status, successor]) => status === 'retired' && !successor);
		const keysOf = (some: Row[]): number[] => some.map(([key]) => key);
		const endings = await fieldOrigins(scope, 'tag', 'status', keysOf(removed));
		// A pull that is undone and made again makes its tags anew, under the same names.
		const namesakes = await holderKeys(
			scope,
			removed.map(([, text]) => text)
		);
		const parts = retired.length > 0 ? await splitParts(scope, keysOf(retired)) : undefined;
		const paths = this.pathMark ? await pathsOf(scope, unknown, this.pathMark) : undefined;
		for (const [key, text, status, successor] of tags) {
			const isDeleted = endings.get(key)?.at(-1)?.after === 'removed';
			const heir = status === 'removed' ? !isDeleted && namesakes.get(nameKey(text)) : successor;
			this.add({
				key,
				text: paths?.get(key)?.forms.at(-1) ?? text,
				path: paths?.get(key),
				status: isDeleted ? 'deleted' : status,
				next: heir ? [heir] : (parts?.get(key) ?? [])
			});
		}
		await this.load(tags.flatMap(([key]) => this.get(key).next));
	}

	/** Loads every tag that may lead to one of these, and gives the keys of them all. */
	async loadForebears(keys: number[]): Promise<number[]> {
		const family = await selectKeys(
			this.scope.db,
			sql`with recursive edge as materialized (select distinct from_key, to_key from replacement),
				family (key) as (
					select unnest(${unsized(keys)})
					union select earlier.key from family, lateral (
						select key from tag where successor_key = family.key
						union all select from_key from edge where to_key = family.key
					) as earlier
				) select key from family`
		);
		await this.load(family);
		return family;
	}

	/** For tags that a plan has placed in the tree since they were read. */
	reload(keys: number[]): Promise<void> {
		for (const key of keys) this.#tags.delete(key);
		return this.load(keys);
	}

	add(tag: LocalTag): void {
		this.#tags.set(tag.key, tag);
	}

	/** Gives the new tags of a plan their stored keys, or forgets those that it did not make. */
	rekey(storedKey: (key: number) => number | undefined): void {
		for (const planned of [...this.#tags.keys()].filter((key) => key < 0)) {
			const [tag, key] = [this.get(planned), storedKey(planned)];
			this.#tags.delete(planned);
			if (key) this.add({ ...tag, key });
		}
	}

	get(key: number): LocalTag {
		return this.#tags.get(key) as LocalTag;
	}

	isSystem(key: number): boolean {
		return isSystemName(this.get(key).text);
	}

	/** The tag, and all that merges, replacements and splits have led on to. */
	line(key: number): LocalTag[] {
		// A set, because two retired tags can end up as each other's replacement.
		const line = new Set([this.get(key)]);
		for (const { status, next } of line)
			for (const onward of status === 'active' ? [] : next) line.add(this.get(onward));
		return [...line];
	}

	/** The tags that stand for it today. One whose creation was undone still stands for itself. */
	targets(key: number): LocalTag[] {
		const tag = this.get(key);
		if (tag.status === 'active') return [tag];
		return this.line(key).filter(
			({ status, next }) => status === 'active' || (status === 'removed' && next.length === 0)
		);
	}

	/** The links that an item has for its sake: a retired tag keeps its own beside its replacement's. */
	linksFor(key: number): number[] {
		if (this.get(key).status === 'active') return [key];
		return this.line(key)
			.filter(({ status }) => status === 'active' || status === 'retired')
			.map((tag) => tag.key);
	}
}
