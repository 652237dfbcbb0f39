import type { Writer } from '../../connectors/connector';
import { arriving, leaving, type TagEdit } from '../../tag-edit';
import type { RemoteTag } from '../snapshot/remote-tags';
import type { Snapshot } from '../snapshot/snapshot';
import type { ComparedItem } from './compare';
import type { Outcome } from './outcome';
import type { TagRows } from './tag-rows';

/**
 * Deletes the tag rows that a push leaves with no use. One that a push made goes when the change
 * behind it is undone. Any other goes only if that is asked for.
 */
export class EmptyRows {
	/** By row, how many items this push has given it, less those that it has taken it off. */
	readonly #gains = new Map<string, number>();
	readonly #withdrawn = new Set<string>();

	constructor(
		private readonly snapshot: Snapshot,
		private readonly writer: Writer,
		private readonly rows: TagRows,
		private readonly outcome: Outcome
	) {}

	noteWithdrawn({ withdrawn = [] }: ComparedItem): void {
		for (const { id } of withdrawn) if (id !== undefined) this.#withdrawn.add(id);
	}

	/** Call it before the edit is sent, so that a crash does not lose track of an emptied row. */
	noteTakenOff({ links }: ComparedItem, edit: TagEdit): void {
		const { remoteTags } = this.snapshot;
		for (const id of leaving(edit)) {
			if (remoteTags.get(id)?.pushed?.tookOff) continue;
			if (links.some((link) => link.id === id && !link.isPushed))
				remoteTags.note(id, { tookOff: true });
		}
	}

	noteTaken(edit: TagEdit): void {
		for (const id of arriving(edit)) this.#gains.set(id, (this.#gains.get(id) ?? 0) + 1);
		for (const id of leaving(edit)) this.#gains.set(id, (this.#gains.get(id) ?? 0) - 1);
	}

	async delete(
		superseded: Set<string>,
		{ isAsked, isPreview }: { isAsked: boolean; isPreview: boolean }
	): Promise<void> {
		const { rows, outcome, writer } = this;
		const { remoteTags, tags } = this.snapshot;
		const unusual = await remoteTags.unusual();
		await this.snapshot.learn(unusual);
		const isObsolete = ({ id, tag, pushed }: RemoteTag): boolean => {
			const { status, text } = tags.get(tag ?? 0) ?? {};
			const isReplaced = superseded.has(id) || (!!text && pushed?.declined === text);
			return isReplaced || status === 'merged' || status === 'retired' || status === 'deleted';
		};
		const isNeedless = ({ id, tag, pushed }: RemoteTag): boolean =>
			!!pushed?.made && (this.#withdrawn.has(id) || tags.get(tag ?? 0)?.status === 'removed');
		const isEmptied = (remote: RemoteTag): boolean =>
			!!remote.pushed?.tookOff || !!remote.pushed?.made || isObsolete(remote);
		const candidates = remoteTags
			.all()
			.filter((remote) => !remote.pushed?.deleted && !rows.created.has(remote.id))
			.filter((remote) => isNeedless(remote) || (isAsked && isEmptied(remote)));
		await rows.load(candidates.map(({ id }) => id));
		const existing = candidates.flatMap(({ id }) => rows.get(id) ?? []);
		const uses = await writer.rowUses(existing.map(({ id }) => id));
		const empty = existing.filter(({ id, name }) => {
			const use = uses.get(id);
			// A preview's reads do not show its own edits.
			if (!use || use.items + (isPreview ? (this.#gains.get(id) ?? 0) : 0) > 0) return false;
			const users = use.isShared && use.usedBy.length === 0 ? ['other items'] : use.usedBy;
			if (users.length > 0) outcome.keep(name, `It is still used by ${users.join(', ')}.`);
			return users.length === 0;
		});
		const kept = empty.length > 0 ? await writer.deleteRows(empty.map(({ id }) => id)) : undefined;
		for (const row of empty) {
			const refusal = kept?.get(row.id);
			if (refusal) outcome.keep(row.name, refusal.reason);
			else {
				rows.noteDeleted(row, isObsolete(remoteTags.get(row.id)!) ? 'obsolete' : 'empty');
				outcome.addDeletion(row);
			}
		}
		await this.#deleteUnlinked(isPreview);
	}

	/** A row that was made for items which the source then refused would be left as litter. */
	async #deleteUnlinked(isPreview: boolean): Promise<void> {
		const { rows, snapshot } = this;
		const unlinked = [...rows.created.values()].filter(
			({ id }) => !this.#gains.has(id) && snapshot.remoteTags.get(id)?.pushed?.made
		);
		const ids = unlinked.map(({ id }) => id);
		const kept = isPreview || ids.length === 0 ? undefined : await this.writer.deleteRows(ids);
		for (const row of unlinked.filter(({ id }) => !kept?.has(id))) {
			rows.noteDeleted(row, 'empty');
			rows.created.delete(row.id);
		}
	}
}
