import type { TagState } from '$lib/server/platform/tables';
import { lastStatusWrite, tagHistories, type Entry } from '../log/row-history';
import type { Reversal } from './reversal';

/** One tag on the way from the tag that was wished for to the one that stands for it today. */
export interface Hop {
	tagKey: number;
	status: TagState['status'];
	/** The edit that retired, merged or removed it. */
	origin?: Entry<TagState>;
}

/** Where links to inactive tags lead. Any other tag's links stay on it. */
export class LinkRoutes {
	readonly #hops = new Map<number, Hop & { next: number | null }>();

	constructor(private readonly reversal: Reversal) {}

	/** With `revive`, a tag that was removed only because nothing needed it comes back. */
	async learn(tagKeys: number[], { revive }: { revive: boolean }): Promise<void> {
		const { changes, target } = this.reversal;
		await changes.loadInactive(tagKeys);
		const keys = tagKeys.filter(
			(key) => changes.statusOf(key) !== 'active' && !this.#hops.has(key)
		);
		if (keys.length === 0) return;
		const histories = await tagHistories(changes.context, target, keys);
		const originOf = (key: number): Entry<TagState> | undefined => {
			const entry = lastStatusWrite(histories.get(key));
			return entry?.after.status === changes.statusOf(key) ? entry : undefined;
		};
		const lapsed = keys.filter((key) => changes.statusOf(key) === 'removed' && !originOf(key));
		const namesakes = revive && lapsed.length > 0 ? await changes.revive(lapsed) : undefined;
		const onward: number[] = [];
		for (const tagKey of keys) {
			const { status, successor_key } = changes.stateOf(tagKey) as TagState;
			if (status === 'active') continue;
			const next = status === 'removed' ? (namesakes?.get(tagKey) ?? null) : successor_key;
			this.#hops.set(tagKey, { tagKey, status, origin: originOf(tagKey), next });
			if (next) onward.push(next);
		}
		await this.learn([...new Set(onward)], { revive });
	}

	from(tagKey: number): Hop[] {
		const route = new Map<number, Hop>();
		// Bounded, because two retired tags can end up as each other's replacement.
		for (
			let key: number | null = tagKey;
			key && !route.has(key);
			key = this.#hops.get(key)?.next ?? null
		)
			route.set(key, this.#hops.get(key) ?? { tagKey: key, status: 'active' });
		return [...route.values()];
	}
}
