import { nameProblem } from '$lib/contract/names';
import { visibleKey } from '$lib/contract/text-keys';
import type { Plan } from '$lib/server/engine/changes/plan';
import { fieldOrigins } from '$lib/server/library/origin/fields';
import { tagsByKey, type StoredTag } from '$lib/server/library/tags/stored-tags';
import { isOwnName } from '../names/path-resolver';
import { TagNames } from '../names/tag-names';
import type { SyncedLink } from '../snapshot/links';
import { firstNameOf, type RemoteTag } from '../snapshot/remote-tags';
import type { Snapshot } from '../snapshot/snapshot';

const UNKNOWN_ID = 'No tag has this id.';

/** One of the source's changes, which is in the snapshot only if the checks let its tags through. */
export interface Step {
	effect: 'added' | 'removed';
	tagKeys: number[];
	link: SyncedLink;
}

/** Finds the tag that each of a source's tags stands for, planning those that are new. */
export class Bindings {
	/** By id, why it cannot be taken in. */
	readonly faults = new Map<string, string>();
	readonly #keys = new Map<string, number>();
	readonly #additions = new Map<string, Step>();
	readonly #names: TagNames;
	/** The name that each spelling stands for, where that or its tag's path is another text. */
	readonly #newlyBound = new Map<string, string>();
	/** Names that look like spellings of their tag, but that a person has renamed it from. */
	readonly #outdated = new Set<string>();

	constructor(
		private readonly snapshot: Snapshot,
		plan: Plan,
		private readonly rowNames: Map<string, string>,
		/** A preview has none. */
		private readonly operationKey?: number
	) {
		const { scope, tags, source } = snapshot;
		this.#names = new TagNames(scope, plan, tags, source.file?.reading);
	}

	/** An id comes once for each item that gains it. */
	async load(arriving: string[]): Promise<void> {
		const { snapshot } = this;
		const ids = [...new Set(arriving)];
		await snapshot.loadRemoteTags(ids);
		const byName = new Map<string, string>();
		for (const id of ids) {
			const [key, name] = [this.#boundTag(id), this.#nameOf(id)];
			// A spelling means whichever tag has that name today. A row stays with its tag.
			const isFinal =
				key && (snapshot.remoteTags.naming !== 'spelling' || this.#isPlainly(key, id));
			if (isFinal) this.#keys.set(id, key);
			else if (name === undefined) this.faults.set(id, UNKNOWN_ID);
			else if (nameProblem(name)) this.faults.set(id, nameProblem(name) as string);
			else byName.set(id, name);
		}
		if (byName.size === 0) return;
		await this.#names.load(
			arriving.map((id) => byName.get(id)).filter((name) => name !== undefined),
			(name) => !this.#boundTag(name)
		);
		await this.#findOutdated([...byName.values()]);
	}

	async #findOutdated(names: string[]): Promise<void> {
		const { scope, tags } = this.snapshot;
		const variants = names.flatMap((name) => {
			const key = this.#names.find(name);
			return key && isVariantOf(tags.get(key).text, name) ? { name, key } : [];
		});
		const keys = [...new Set(variants.map(({ key }) => key))];
		const renames = await fieldOrigins(scope, 'tag', 'text', keys);
		for (const { name, key } of variants) {
			const own = renames.get(key)?.filter(({ stands, origin }) => stands && origin !== 'pull');
			if (own?.some(({ before }) => before === name)) this.#outdated.add(name);
		}
	}

	nameOf(id: string): string {
		return this.#nameOf(id) ?? this.snapshot.remoteTags.nameOf(id);
	}

	/** Without planning a new one. */
	knownTag(id: string): number | undefined {
		const name = this.#nameOf(id);
		const named = name === undefined || nameProblem(name) ? undefined : this.#names.find(name);
		return this.#keys.get(id) ?? named ?? this.#keptTag(id);
	}

	/** Undefined for an id with a fault. Items share it, since a batch has many more links than tags. */
	additionOf(id: string): Step | undefined {
		let step = this.#additions.get(id);
		if (step || this.faults.has(id)) return step;
		const { tags, seq } = this.snapshot;
		const tag = this.bind(id);
		const link = Object.assign(this.linkTo(id), { tag, seq });
		step = { effect: 'added', tagKeys: tags.linksFor(tag), link };
		this.#additions.set(id, step);
		return step;
	}

	/** What a link that this pull takes in says of an id that is bound. */
	linkTo(id: string): SyncedLink {
		const { version, tidied_by } = this.snapshot.remoteTags.get(id) ?? {};
		return { id, version, tidiedBy: tidied_by && this.operationKey };
	}

	/** For an id with a valid name. */
	bind(id: string): number {
		const known = this.#keys.get(id);
		if (known) return known;
		const { remoteTags, tags, source } = this.snapshot;
		const [name, bound] = [this.nameOf(id), this.#boundTag(id)];
		const kept = this.#names.find(name) ? undefined : this.#keptTag(id);
		const key = kept ?? this.#names.findOrCreate(name);
		if (key !== bound) {
			const { text } = tags.get(key);
			const { version, pushed, tidied_by } = remoteTags.get(id) ?? {};
			const theirs = this.rowNames.get(id) ?? id;
			const staysTidy = !!tidied_by && name !== theirs && name !== text;
			const isTidied = !!this.#names.tidiedOf(name) || staysTidy;
			const isVariant = isVariantOf(text, theirs) && !this.#outdated.has(theirs) && !isTidied;
			const meaning = this.#names.meaningOf(name);
			if (meaning || source.file?.layout.paths) this.#newlyBound.set(id, meaning ?? name);
			remoteTags.set({
				id,
				name: theirs,
				tag: key,
				text: isVariant ? text : undefined,
				tidied_by: isTidied ? this.operationKey : undefined,
				version,
				pushed
			});
		}
		this.#keys.set(id, key);
		return key;
	}

	/**
	 * Once the plan is written: a path or an entity is a right spelling of the tag that has the name it
	 * stands for, wherever in the tree that tag has ended up.
	 */
	async acceptSpellings(storedKey: (key: number) => number | undefined): Promise<void> {
		const { remoteTags, tags, scope } = this.snapshot;
		const bound = [...this.#newlyBound].flatMap(([id, name]) => {
			const key = storedKey(remoteTags.get(id)?.tag as number);
			return key ? { remote: remoteTags.get(id) as RemoteTag, name, key } : [];
		});
		const keys = bound.map(({ key }) => key);
		await tags.reload(keys);
		const stored = await tagsByKey(scope, keys);
		for (const { remote, name, key } of bound) {
			if (isOwnName(name, stored.get(key) as StoredTag))
				remoteTags.set({ ...remote, text: tags.get(key).text });
		}
	}

	#nameOf(id: string): string | undefined {
		const { remoteTags, tags } = this.snapshot;
		if (remoteTags.naming === 'spelling') return id;
		const remote = remoteTags.get(id);
		const { tag = 0, pushed } = remote ?? {};
		// A push renamed the row and that rename is undone, so use the name that the row is about to get back.
		if (remote && this.snapshot.isUntidied(remote)) return firstNameOf(remote);
		const isRenameUndone = !!pushed?.names?.length && tags.get(tag)?.status === 'removed';
		return isRenameUndone ? tags.get(tag).text : this.rowNames.get(id);
	}

	#boundTag(id: string): number | undefined {
		const { remoteTags, tags } = this.snapshot;
		const remote = remoteTags.get(id);
		const key = remote?.tag;
		if (!key || this.snapshot.isUntidied(remote) || tags.linksFor(key).length === 0)
			return undefined;
		return tags.get(key).status === 'removed' ? tags.get(key).next[0] : key;
	}

	/** For a name that no tag has. A spelling means its tidy tag only while a rule still tidies it. */
	#keptTag(id: string): number | undefined {
		const { remoteTags } = this.snapshot;
		const wasTidied = remoteTags.naming === 'spelling' && remoteTags.get(id)?.tidied_by;
		return wasTidied && !this.#names.tidiedOf(id) ? undefined : this.#boundTag(id);
	}

	#isPlainly(key: number, name: string): boolean {
		const { status, text } = this.snapshot.tags.get(key);
		return status === 'active' && text === name;
	}
}

function isVariantOf(text: string, name: string): boolean {
	return text !== name && visibleKey(text) === visibleKey(name);
}
