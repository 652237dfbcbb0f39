import { quoted } from '$lib/contract/wording';
import { headingNames } from '$lib/server/library/tags/groups';
import { tagsByKey } from '$lib/server/library/tags/stored-tags';
import type { Refusal, Writer } from '../../connectors/connector';
import type { Addition } from '../merge';
import type { LocalTag } from '../snapshot/local-tags';
import type { Snapshot } from '../snapshot/snapshot';

const ONLY_A_HEADING =
	'It is a group, so it is not made there. Give the item one of its tags instead.';

/** A tag that an item is to get. Items that want the same in the same way share one. */
export interface Wanted {
	tag: LocalTag;
	/** The ids of the addition's links. */
	replaces?: string;
	reuses?: string;
	beside?: string;
	scopes?: string[];
	resolved?: string | Refusal;
}

/** Finds the id that each of Tagwright's tags has in a source, or why it can have none. */
export abstract class RemoteTagResolver {
	readonly #wanted = new Map<string, Wanted>();
	readonly #unmapped: Wanted[] = [];

	constructor(
		protected readonly snapshot: Snapshot,
		protected readonly writer: Writer
	) {}

	/** Its `resolved` is set by the next `resolve`. */
	want({ tag, replaces, reuses, beside }: Addition, itemScopes?: string[]): Wanted {
		const scopes = replaces ? undefined : itemScopes;
		// With its text, because a tag may be renamed while a long push runs.
		const key = `${tag.key}\0${tag.text}\0${replaces?.id}\0${reuses?.id}\0${beside?.id}\0${scopes?.join('\0')}`;
		let wanted = this.#wanted.get(key);
		if (wanted) return wanted;
		wanted = { tag, replaces: replaces?.id, reuses: reuses?.id, beside: beside?.id, scopes };
		this.#wanted.set(key, wanted);
		this.#unmapped.push(wanted);
		return wanted;
	}

	async resolve(): Promise<void> {
		const unmapped = this.#unmapped.splice(0);
		if (unmapped.length === 0) return;
		// A source that holds only ids has no tags of its own to make.
		if (this.snapshot.remoteTags.naming !== 'tag_ids') await this.#refuseHeadings(unmapped);
		await this.resolveRemoteIds(unmapped.filter(({ resolved }) => !resolved));
	}

	/** A merge can leave a heading on items. The source, which knows no groups, would show it as a new tag. */
	async #refuseHeadings(unmapped: Wanted[]): Promise<void> {
		const headings = await headingNames(this.snapshot.scope);
		const wanted = unmapped.filter(({ tag, reuses }) => headings.has(tag.key) && !reuses);
		if (wanted.length === 0) return;
		const known = await this.snapshot.remoteTags.boundTo(wanted.map(({ tag }) => tag.key));
		for (const each of wanted)
			if (!known.some(({ tag }) => tag === each.tag.key))
				each.resolved = refusalOf(each.tag, ONLY_A_HEADING);
	}

	protected abstract resolveRemoteIds(unmapped: Wanted[]): Promise<void>;
}

export function refusalOf({ text }: Pick<LocalTag, 'text'>, why: string): Refusal {
	return { reason: why.includes(quoted(text)) ? why : `${quoted(text)}: ${why}` };
}

export class SpellingResolver extends RemoteTagResolver {
	protected async resolveRemoteIds(unmapped: Wanted[]): Promise<void> {
		const { remoteTags } = this.snapshot;
		await remoteTags.load(unmapped.flatMap(({ replaces }) => replaces ?? []));
		const ids = unmapped.map(
			({ tag, reuses, replaces }) => reuses ?? this.snapshot.spellingOf(tag, replaces)
		);
		await remoteTags.load(ids);
		for (const [at, wanted] of unmapped.entries()) {
			const [{ tag, reuses }, id] = [wanted, ids[at] as string];
			const why = reuses ? undefined : this.writer.whyNotName(id);
			wanted.resolved = why ? refusalOf(tag, why) : id;
			const remote = remoteTags.get(id);
			const isKnown = remote?.tag === tag.key && (remote.text ?? id) === tag.text;
			if (!why && !isKnown && (!reuses || id === tag.text) && tag.status === 'active')
				remoteTags.set({ id, name: id, tag: tag.key, text: tag.text });
		}
	}
}

export class TagIdResolver extends RemoteTagResolver {
	constructor(
		snapshot: Snapshot,
		writer: Writer,
		private readonly hasTagService: boolean
	) {
		super(snapshot, writer);
	}

	protected async resolveRemoteIds(unmapped: Wanted[]): Promise<void> {
		const stored = await tagsByKey(
			this.snapshot.scope,
			unmapped.map(({ tag }) => tag.key)
		);
		for (const wanted of unmapped) {
			const { id = '', isShared } = stored.get(wanted.tag.key) ?? {};
			const why =
				this.hasTagService && !isShared
					? 'The TAG service does not have this tag, so it has no id there. Publish it first.'
					: this.writer.whyNotName(id);
			wanted.resolved = wanted.reuses ?? (why ? refusalOf(wanted.tag, why) : id);
		}
	}
}
