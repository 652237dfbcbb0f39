import { MOST_LISTED } from '$lib/contract/import';
import type { Effect } from '$lib/contract/operation';
import type { PushReport } from '$lib/contract/sync-report';
import { NO_EFFECT } from '$lib/server/engine/changes/effect';
import type { Scope } from '$lib/server/platform/database';
import type { TagRow } from '../../connectors/connector';
import type { ComparedItem, Difference } from './compare';
import type { ItemEdit } from './item-edit';
import { presentChanges, type Listed } from './present-changes';

const SAMPLE_SIZE = 20;

/** Adds up what a push or a download does. */
export class Outcome {
	/** The items of which some part stays waiting. */
	readonly refusals = new Map<number, Listed>();
	readonly #counts = { items: 0, deleted: 0 };
	readonly #sample: Listed[] = [];
	/** By row. */
	readonly #renames = new Map<string, PushReport['renamed'][number]>();
	readonly #tags: Pick<PushReport, 'deleted_names' | 'kept'> = { deleted_names: [], kept: [] };

	/** `rejection` is for an edit that the source did not take. */
	add({ item, edit, isRenamed, refusal }: ItemEdit, rejection?: string): void {
		const why = rejection ?? refusal;
		if (why) this.refuse(item, why);
		if (!isRenamed && (!edit || rejection)) return;
		this.#counts.items++;
		if (this.#sample.length < SAMPLE_SIZE) this.#sample.push(listed(item, why));
	}

	refuse(item: ComparedItem, why: string): void {
		this.refusals.set(item.key, listed(item, why));
	}

	addRename(from: string, { id, name }: TagRow, used_by: string[] = []): void {
		this.#renames.set(id, { from, to: name, used_by });
	}

	/** A row that this push renamed first is told of once, by the name that the source knows. */
	addDeletion({ id, name }: TagRow): void {
		const known = this.#renames.get(id)?.from ?? name;
		this.#renames.delete(id);
		if (this.#counts.deleted++ < MOST_LISTED) this.#tags.deleted_names.push(known);
	}

	keep(name: string, reason: string): void {
		const { kept } = this.#tags;
		if (kept.length < MOST_LISTED && !kept.some((each) => each.name === name))
			kept.push({ name, reason });
	}

	async effect(scope: Scope, created: string[], warnings: Iterable<string>): Promise<Effect> {
		return {
			...NO_EFFECT,
			items_changed: this.#counts.items,
			items_skipped: this.refusals.size,
			tags_created: created.length,
			tags_changed: this.#renames.size,
			push: {
				sample: await presentChanges(scope, this.#sample),
				refused: await presentChanges(scope, [...this.refusals.values()].slice(0, MOST_LISTED)),
				tags_deleted: this.#counts.deleted,
				created_names: created.slice(0, MOST_LISTED),
				renamed: [...this.#renames.values()].slice(0, MOST_LISTED),
				...this.#tags,
				warnings: [...warnings]
			}
		};
	}
}

function listed({ key, difference }: ComparedItem, why: string | undefined): Listed {
	return { key, words: (difference as Difference).words, refusal: why ?? null };
}
