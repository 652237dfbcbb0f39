import { nameKey } from '$lib/contract/names';
import { listed, quoted } from '$lib/contract/wording';
import { lastEditOfTag } from '$lib/server/engine/changes/provenance';
import { splitParts } from '$lib/server/library/tags/split-parts';
import { holderKeys } from '$lib/server/library/tags/stored-tags';
import { AppError } from '$lib/server/platform/errors';
import type { TagState } from '$lib/server/platform/tables';
import { deletedPermanently } from '../log/row-history';
import { nameOrigin } from '../planning/blockers';
import { reviveParents } from './parents';
import type { Repetition } from './repetition';

/** The tags that each logged one stands for today, as its name would if it were typed again. */
export class TodaysTags {
	readonly #next = new Map<number, number[]>();

	constructor(private readonly repetition: Repetition) {}

	/** With `create`, removed tags come back if the request could have created them. */
	async learn(tagKeys: number[], { create }: { create: boolean }): Promise<void> {
		const { changes, checkOptions } = this.repetition;
		await changes.loadInactive(tagKeys);
		// Curation puts links on retired tags too.
		const usable = checkOptions.editsItems ? ['active'] : ['active', 'retired'];
		// One that this very redo merges still has its items.
		const merging = new Set(changes.merging.map(({ key }) => key));
		const keys = tagKeys
			.filter((key) => !merging.has(key))
			.filter((key) => !usable.includes(changes.statusOf(key)) && !this.#next.has(key));
		if (keys.length === 0) return;
		const removed = keys.filter((key) => changes.statusOf(key) === 'removed');
		const namesakes = await this.#namesakes(removed, create && this.repetition.createsTags);
		const parts = await splitParts(
			changes.context,
			keys.filter((key) => changes.statusOf(key) === 'retired')
		);
		for (const key of keys) {
			const { status, successor_key } = changes.stateOf(key) as TagState;
			const next = status === 'removed' ? namesakes.get(key) : successor_key;
			if (status !== 'active') this.#next.set(key, parts.get(key) ?? (next ? [next] : []));
		}
		await this.learn([...new Set(keys.flatMap((key) => this.#next.get(key) ?? []))], {
			create: false
		});
	}

	/** Several for a tag that has been split, and none if it leads to no tag that can be used. */
	of(tagKey: number): number[] {
		return this.#reachedFrom(tagKey).filter((key) => !this.#next.has(key));
	}

	/** The retired tags on the way to those, the tag itself included. */
	retiredOnWay(tagKey: number): number[] {
		return this.#reachedFrom(tagKey).filter(
			(key) => this.repetition.changes.statusOf(key) === 'retired' && this.of(key).length > 0
		);
	}

	/** Refuses as the request itself would, given this tag's name. */
	async refuse(tagKey: number): Promise<never> {
		const { changes } = this.repetition;
		const { text, status } = changes.stateOf(tagKey) as TagState;
		const error =
			status === 'removed'
				? new AppError('UNKNOWN_TAGS', { names: listed([text]) })
				: new AppError('TAG_NAME_RETIRED', { name: quoted(text) });
		return nameOrigin(
			error,
			await lastEditOfTag(changes.context, this.#next.get(tagKey)?.[0] ?? tagKey, 'status')
		);
	}

	#reachedFrom(tagKey: number): number[] {
		// A set, because two retired tags can end up as each other's replacement.
		const reached = new Set([tagKey]);
		for (const key of reached) for (const next of this.#next.get(key) ?? []) reached.add(next);
		return [...reached];
	}

	async #namesakes(keys: number[], create: boolean): Promise<Map<number, number>> {
		const { changes } = this.repetition;
		if (keys.length === 0) return new Map();
		const textOf = (key: number): string => (changes.stateOf(key) as TagState).text;
		const deleted = new Set(create ? await deletedPermanently(changes.context, keys) : keys);
		const namesakes = await changes.revive(
			keys.filter((key) => !deleted.has(key)),
			{ is_pending: false }
		);
		await reviveParents(changes);
		const holders = await holderKeys(changes.context, [...deleted].map(textOf));
		for (const key of deleted) {
			const holder = holders.get(nameKey(textOf(key)));
			if (holder) namesakes.set(key, holder);
		}
		return namesakes;
	}
}
