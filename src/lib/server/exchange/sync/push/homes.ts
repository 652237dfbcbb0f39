import { quoted } from '$lib/contract/wording';
import { tagsByKey } from '$lib/server/library/tags/stored-tags';
import type { Base } from '../snapshot/base';
import type { LocalTag } from '../snapshot/local-tags';
import type { Refusal, Writer } from '../../connectors/connector';
import type { RowDoubts } from './row-doubts';

/** The id that each of Tagwright's tags has in a source, or why it can have none. */
export abstract class Homes {
	protected readonly homes = new Map<string, string | Refusal>();
	readonly counts = { tags_created: 0, tags_changed: 0 };
	/** Only where an id can come to mean another tag. */
	doubts?: RowDoubts;

	constructor(protected readonly base: Base) {}

	async find(tags: LocalTag[]): Promise<void> {
		const wanted = new Map([...new Set(tags)].map((tag) => [keyOf(tag), tag]));
		const homeless = [...wanted.values()].filter((tag) => !this.has(tag));
		if (homeless.length > 0) await this.house(homeless);
	}

	/** `former` is an id that the item had for this tag, which is the best if it will still do. */
	of(tag: LocalTag, former?: string): string | Refusal {
		return former ?? (this.homes.get(keyOf(tag)) as string | Refusal);
	}

	/** Called once the source has taken all that was sent. */
	confirm(): void {}

	protected abstract house(tags: LocalTag[]): Promise<void>;

	protected has(tag: LocalTag): boolean {
		return this.homes.has(keyOf(tag));
	}

	protected give(tag: LocalTag, id: string): void {
		this.homes.set(keyOf(tag), id);
	}

	protected refuse(tag: LocalTag, why: string): void {
		const reason = why.includes(quoted(tag.text)) ? why : `${quoted(tag.text)}: ${why}`;
		this.homes.set(keyOf(tag), { reason });
	}
}

/** A tag may be renamed while a long push runs. */
function keyOf({ key, text }: LocalTag): string {
	return `${key} ${text}`;
}

export class SpelledHomes extends Homes {
	constructor(
		base: Base,
		private readonly reader: Pick<Writer, 'whyNotName'>
	) {
		super(base);
	}

	protected async house(tags: LocalTag[]): Promise<void> {
		const { terms } = this.base;
		await terms.load(tags.map(({ text }) => text));
		for (const tag of tags) {
			const { key, text } = tag;
			const why = this.reader.whyNotName(text);
			if (why) this.refuse(tag, why);
			else this.give(tag, text);
			const term = terms.get(text);
			if (!why && (term?.tag !== key || term.text)) terms.set({ id: text, name: text, tag: key });
		}
	}
}

export class TagIdHomes extends Homes {
	constructor(
		base: Base,
		private readonly reader: Pick<Writer, 'whyNotName'>,
		private readonly hasTagService: boolean
	) {
		super(base);
	}

	protected async house(tags: LocalTag[]): Promise<void> {
		const stored = await tagsByKey(
			this.base.scope,
			tags.map(({ key }) => key)
		);
		for (const tag of tags) {
			const { id = '', isShared } = stored.get(tag.key) ?? {};
			const why =
				this.hasTagService && !isShared
					? 'The TAG service does not have this tag, so it has no id there. Publish it first.'
					: this.reader.whyNotName(id);
			if (why) this.refuse(tag, why);
			else this.give(tag, id);
		}
	}
}
