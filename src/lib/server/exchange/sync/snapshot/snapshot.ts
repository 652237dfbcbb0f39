import { nameKey, tidyName } from '$lib/contract/names';
import { visibleKey } from '$lib/contract/text-keys';
import { latestSeq } from '$lib/server/engine/changes/clock';
import { readDecisions } from '$lib/server/engine/changes/decisions';
import { fieldOrigins, isLeftByPull } from '$lib/server/library/origin/fields';
import { standingOf } from '$lib/server/library/origin/timeline';
import type { Scope } from '$lib/server/platform/database';
import { namingOf, type StoredSource } from '../stored-source';
import type { SyncedLink } from './links';
import { LocalTags, type LocalTag } from './local-tags';
import { firstNameOf, RemoteTags, type RemoteTag } from './remote-tags';
import { shortFormOf } from './tag-paths';

/** An item's links in the snapshot, beside the tags that it has in the library. */
export interface SyncedItem {
	key: number;
	links: SyncedLink[];
	held: ReadonlySet<number>;
}

/** The name of the decision that a source is to spell a tag only as Tagwright does. */
export function joinedSpellings({ id }: { id: string }, tagKey: number | ''): string {
	return `spelling ${id} ${tagKey}`;
}

/** What a pull or a push knows of one source's tags, and of the tags that they stand for. */
export class Snapshot {
	readonly tags: LocalTags;
	readonly remoteTags: RemoteTags;
	/** By tag, the names that pulls have given it or taken from it, unless a person has renamed it since. */
	readonly #pulledNames = new Map<number, Set<string>>();
	readonly #joined = new Set<number>();
	/** Of the pulls in which name rules ran, whether each still stands. */
	readonly #tidyingPulls = new Map<number, boolean>();

	private constructor(
		readonly scope: Scope,
		readonly source: StoredSource,
		/** The last change set. */
		public seq: number
	) {
		this.tags = new LocalTags(scope, source.file?.layout.paths);
		this.remoteTags = new RemoteTags(scope, source.key, namingOf(source));
	}

	static async of(scope: Scope, source: StoredSource): Promise<Snapshot> {
		return new Snapshot({ ...scope }, source, await latestSeq(scope));
	}

	/** Goes on in an operation's next transaction, unless other work has made what it knows stale. */
	async moveTo(scope: Scope, operationKey: number): Promise<boolean> {
		const since = await scope.db
			.selectFrom('change_set')
			.select(['seq', 'operation_key'])
			.where('tenant_id', '=', scope.tenantId)
			.where('seq', '>', this.seq)
			.execute();
		this.scope.db = scope.db;
		this.seq = since.reduce((last, { seq }) => Math.max(last, seq), this.seq);
		return since.every(({ operation_key }) => operation_key === operationKey);
	}

	async load(items: SyncedItem[]): Promise<void> {
		const [ids, keys, pulls] = [new Set<string>(), new Set<number>(), new Set<number>()];
		for (const { links, held } of items) {
			for (const key of held) keys.add(key);
			for (const { id, tag, tidiedBy } of links) {
				if (id !== undefined) ids.add(id);
				if (tag) keys.add(tag);
				if (tidiedBy) pulls.add(tidiedBy);
			}
		}
		await this.#learnPulls([...pulls]);
		await this.loadRemoteTags(ids, keys);
	}

	async loadRemoteTags(ids: Iterable<string>, moreTags?: Iterable<number>): Promise<void> {
		await this.remoteTags.load(ids);
		const found = Array.from(ids, (id) => this.remoteTags.get(id));
		await this.learn(
			found.filter((remote) => remote !== undefined),
			moreTags
		);
	}

	/** Reads what `isRightFor` needs to know of these. */
	async learn(remoteTags: RemoteTag[], moreTags: Iterable<number> = []): Promise<void> {
		const { scope, source, tags } = this;
		const [bound, pulls] = [[...moreTags], new Set<number>()];
		for (const { tag, tidied_by } of remoteTags) {
			if (tag) bound.push(tag);
			if (tidied_by) pulls.add(tidied_by);
		}
		await tags.load(bound);
		await this.#learnPulls([...pulls]);
		const differing = remoteTags
			.filter(({ tag, name }) => tag && tag > 0 && tags.get(tag).text !== name)
			.flatMap(({ tag }) => tags.line(tag as number).map(({ key }) => key));
		const keys = [...new Set(differing)].filter((key) => !this.#pulledNames.has(key));
		const renames = await fieldOrigins(scope, 'tag', 'text', keys);
		const joined = await readDecisions(
			scope,
			keys.map((key) => joinedSpellings(source, key))
		);
		for (const key of keys) {
			const changes = isLeftByPull(renames.get(key)) ? (renames.get(key) ?? []) : [];
			const pulled = changes.filter(({ origin }) => origin === 'pull');
			this.#pulledNames.set(
				key,
				new Set(pulled.flatMap((each) => [each.before, each.after].map(nameKey)))
			);
			if (joined.has(joinedSpellings(source, key))) this.#joined.add(key);
		}
	}

	async #learnPulls(keys: number[]): Promise<void> {
		const unknown = keys.filter((key) => !this.#tidyingPulls.has(key));
		for (const [key, stands] of await standingOf(this.scope, unknown))
			this.#tidyingPulls.set(key, stands);
	}

	/** Whether the source may go on using this one of its tags for this one of ours. */
	isRightFor(id: string, { key, text, path }: Pick<LocalTag, 'key' | 'text' | 'path'>): boolean {
		const remote = this.remoteTags.get(id);
		if (this.remoteTags.naming === 'tag_ids') return remote?.tag === key;
		if (remote && this.isUntidied(remote))
			return visibleKey(firstNameOf(remote)) === visibleKey(text);
		if (remote && remote.tag !== key && this.#regainsName(remote)) return false;
		if (this.remoteTags.nameOf(id) === text) return true;
		if (remote && this.isMergedNamesake(remote, { key, text })) return true;
		if (!remote || !this.isBoundTo(remote, key) || this.#joined.has(key)) return false;
		if (remote.text === text || this.isNamedByPull(remote)) return true;
		return !!shortFormOf({ key, path }, remote)?.isCurrent;
	}

	/** Whether the pull that tidied its name is undone, so that the source's own spelling stands. */
	isUntidied({ tidied_by = 0 }: Pick<RemoteTag, 'tidied_by'>): boolean {
		return this.#tidyingPulls.get(tidied_by) === false;
	}

	/** Whether the next push gives the row back a name that it had, which is its active tag's. */
	#regainsName({ tag = 0, name, pushed }: RemoteTag): boolean {
		const { status, text } = this.tags.get(tag) ?? {};
		return status === 'active' && name !== text && !!pushed?.names?.some(([each]) => each === text);
	}

	/** A merged tag's row keeps its name, so a survivor that takes that name can have no other row. */
	isMergedNamesake(
		{ tag, name = '' }: RemoteTag,
		{ key, text }: Pick<LocalTag, 'key' | 'text'>
	): boolean {
		if (this.remoteTags.naming !== 'rows' || !tag || tag === key) return false;
		if (nameKey(name) !== nameKey(text) || this.tags.get(tag)?.status !== 'merged') return false;
		return this.tags.line(tag).some((each) => each.key === key);
	}

	/** How to write a tag in the place of this one of the source's. */
	spellingOf(tag: LocalTag, replaced: string | undefined): string {
		const remote = this.remoteTags.get(replaced);
		return (remote && shortFormOf(tag, remote)?.spelling) ?? tag.text;
	}

	/** Whether a source that once spelled the tag in this way may do so again. */
	maySpell({ key, text }: LocalTag, name: string): boolean {
		return name === text || !this.#joined.has(key);
	}

	/** Also through a tag that was made anew, after the undo of the pull that first made it. */
	isBoundTo({ tag }: RemoteTag, key: number): boolean {
		const bound = tag ? this.tags.get(tag) : undefined;
		return tag === key || (bound?.status === 'removed' && bound.next[0] === key);
	}

	/** Whether its name differs from its tag's only because a pull renamed the tag, or that was undone. */
	isNamedByPull({ tag = 0, name = '', text = name, pushed }: RemoteTag): boolean {
		return !pushed?.names?.length && !!this.#pulledNames.get(tag)?.has(nameKey(text));
	}

	/** Whether the source has renamed its row, and the tag here is free to follow. */
	shouldFollowRename(remote: RemoteTag): boolean {
		const tag = this.tags.get(remote.tag ?? 0);
		if (tag?.status !== 'active' || tag.text === tidyName(remote.name ?? tag.text)) return false;
		if (remote.is_renamed && remote.text === tag.text) return true;
		return remote.text !== tag.text && this.isNamedByPull(remote);
	}

	/** Whether its row has come to mean another tag, which the item has yet to follow. */
	isRebound({ id, version, state }: SyncedLink): boolean {
		return !state && version !== this.remoteTags.get(id)?.version;
	}
}
