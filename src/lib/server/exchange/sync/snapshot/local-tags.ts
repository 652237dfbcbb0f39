import { sql } from 'kysely';
import { isSystemName, nameKey } from '$lib/contract/names';
import { holderKeys } from '$lib/server/library/tags/stored-tags';
import { unsized, type Scope } from '$lib/server/platform/database';
import type { TagState } from '$lib/server/platform/tables';
import { pathsOf } from './tag-paths';

export interface LocalTag {
	key: number;
	/** Its name or, for a file that writes tags as paths, its path. */
	text: string;
	status: TagState['status'];
	next: number | null;
}

/** Tagwright's tags, as far as they have been asked for, with those that they lead to. */
export class LocalTags {
	readonly #tags = new Map<number, LocalTag>();

	constructor(
		private readonly scope: Scope,
		private readonly pathMark?: string
	) {}

	async load(keys: Iterable<number>): Promise<void> {
		const unknown = [...new Set(keys)].filter((key) => !this.#tags.has(key));
		if (unknown.length === 0) return;
		const { rows } = await sql<{ tags: [number, string, LocalTag['status'], number | null][] }>`
			select to_json(array(select json_build_array(key, text, status, successor_key)
				from tag where key = any(${unsized(unknown)}))) as tags`.execute(this.scope.db);
		const tags = rows[0]?.tags ?? [];
		// A pull that is undone and made again makes its tags anew, under the same names.
		const removed = tags.flatMap(([, text, status]) => (status === 'removed' ? text : []));
		const namesakes = await holderKeys(this.scope, removed);
		const paths = this.pathMark ? await pathsOf(this.scope, unknown, this.pathMark) : undefined;
		const onward: number[] = [];
		for (const [key, text, status, successor] of tags) {
			const next = status === 'removed' ? (namesakes.get(nameKey(text)) ?? null) : successor;
			this.add({ key, text: paths?.get(key) ?? text, status, next });
			if (next) onward.push(next);
		}
		await this.load(onward);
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

	/** The tag, and those that merges and replacements have led on to. */
	line(key: number): LocalTag[] {
		const line = [this.get(key)];
		for (let tag = line[0]; tag?.next && tag.status !== 'active';) {
			tag = this.get(tag.next);
			// Two retired tags can end up as each other's replacement.
			if (line.includes(tag)) break;
			line.push(tag);
		}
		return line;
	}

	/** The active tag that stands for it today. */
	target(key: number): LocalTag | undefined {
		const tag = this.get(key);
		const last = tag.status === 'active' ? tag : this.line(key).at(-1);
		return last?.status === 'active' ? last : undefined;
	}

	/** The links that an item has for its sake: a retired tag keeps its own beside its replacement's. */
	linksFor(key: number): number[] {
		if (this.get(key).status === 'active') return [key];
		return this.line(key)
			.filter(({ status }) => status === 'active' || status === 'retired')
			.map((tag) => tag.key);
	}
}
