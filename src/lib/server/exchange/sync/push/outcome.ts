import { MOST_LISTED } from '$lib/contract/import';
import type { Effect } from '$lib/contract/operation';
import type { Scope } from '$lib/server/platform/database';
import { NO_EFFECT } from '$lib/server/engine/changes/effect';
import type { Difference } from './difference';
import { presentChanges, type Listed, type Outgoing } from './outgoing';
import type { Parcel } from './parcel';

const SAMPLE_SIZE = 20;

/** Adds up what a push or a download does, item by item. */
export class Outcome {
	/** By item, why some of it stays waiting. */
	readonly refusals = new Map<number, string>();
	tagsDeleted = 0;
	warnings: string[] = [];
	#changed = 0;
	readonly #sample: Listed[] = [];
	readonly #refused: Listed[] = [];

	/** `rejection` is for an edit that the source did not take. */
	add({ item, edit, isRenamed, refusal }: Parcel, rejection?: string): void {
		const why = rejection ?? refusal;
		if (why) this.refuse(item, why);
		if (!isRenamed && (!edit || rejection)) return;
		this.#changed++;
		if (this.#sample.length < SAMPLE_SIZE) this.#sample.push(listed(item, why));
	}

	refuse(item: Outgoing, why: string): void {
		this.refusals.set(item.key, why);
		if (this.#refused.length < MOST_LISTED) this.#refused.push(listed(item, why));
	}

	async effect(scope: Scope): Promise<Effect> {
		return {
			...NO_EFFECT,
			items_changed: this.#changed,
			items_skipped: this.refusals.size,
			push: {
				sample: await presentChanges(scope, this.#sample),
				refused: await presentChanges(scope, this.#refused),
				tags_deleted: this.tagsDeleted,
				created_names: [],
				renamed: [],
				deleted_names: [],
				kept: [],
				warnings: this.warnings
			}
		};
	}
}

function listed({ key, difference }: Outgoing, why: string | undefined): Listed {
	return { key, words: (difference as Difference).words, refusal: why ?? null };
}
