import { nameKey } from '$lib/contract/names';
import type { NewRow, Refusal, TagRow, Writer } from '../../connectors/connector';
import type { LocalTag } from '../snapshot/local-tags';
import { firstNameOf, renamedByPush, unbound, type RemoteTag } from '../snapshot/remote-tags';
import type { Snapshot } from '../snapshot/snapshot';
import { findReusedIds } from './reused-id-check';

/** The source's tag rows that a push has looked at, as the push leaves them. */
export class TagRows {
	readonly reusedIds = new Set<string>();
	readonly created = new Map<string, TagRow>();
	readonly #rows = new Map<string, TagRow>();
	readonly #byName = new Map<string, Set<string>>();
	readonly #asked = { ids: new Set<string>(), names: new Set<string>() };
	/** By id, what each written row stands for once the source has taken the whole push. */
	readonly #written = new Map<string, RemoteTag>();

	constructor(
		private readonly snapshot: Snapshot,
		private readonly writer: Writer,
		/** Stores the remote tags, before their rows are written. */
		private readonly announce: () => Promise<void>
	) {}

	async load(wantedIds: (string | undefined)[], wantedNames: string[] = []): Promise<void> {
		const unasked = (wanted: (string | undefined)[], asked: Set<string>): string[] =>
			wanted.filter(
				(each): each is string => each !== undefined && !asked.has(each) && !!asked.add(each)
			);
		const ids = unasked(wantedIds, this.#asked.ids);
		const names = unasked(wantedNames, this.#asked.names);
		if (ids.length + names.length === 0) return;
		const found = (await this.writer.tagRows({ ids, names })).filter(
			({ id }) => !this.#rows.has(id)
		);
		for (const row of found) this.#set(row);
		await this.snapshot.loadRemoteTags([...ids, ...found.map(({ id }) => id)]);
		for (const id of await findReusedIds(this.snapshot, this.writer, found)) this.reusedIds.add(id);
	}

	/** Undefined if there is no such row, or if it may have become another tag since the last pull. */
	get(id: string | undefined): TagRow | undefined {
		return id === undefined || this.reusedIds.has(id) ? undefined : this.#rows.get(id);
	}

	named(name: string, scope: string | undefined): TagRow[] {
		const ids = [...(this.#byName.get(nameKey(name)) ?? [])];
		return ids.map((id) => this.#rows.get(id) as TagRow).filter((row) => row.scope === scope);
	}

	isRightFor(id: string, tag: LocalTag): boolean {
		const written = this.#written.get(id);
		return written && !this.snapshot.isUntidied(written)
			? written.tag === tag.key
			: this.snapshot.isRightFor(id, tag);
	}

	async rename(renames: { row: TagRow; tag: LocalTag }[]): Promise<(TagRow | Refusal)[]> {
		const { remoteTags } = this.snapshot;
		const before = renames.map(({ row }) => remoteTags.get(row.id) as RemoteTag);
		for (const [at, { row }] of renames.entries())
			remoteTags.set({ ...(before[at] as RemoteTag), sent: row.name });
		await this.announce();
		const answers = await this.writer.renameRows(renames.map(({ row }) => row));
		for (const [at, { row, tag }] of renames.entries()) {
			const [answer, remote] = [answers[at] as TagRow | Refusal, before[at] as RemoteTag];
			// A redo of the pull that tidied its name is to find that name wrong again.
			const text = this.snapshot.isUntidied(remote) ? undefined : tag.text;
			if ('reason' in answer) remoteTags.set(remote);
			else
				this.#write(
					{ ...row, ...answer },
					{ ...renamedByPush(remote, answer.name, text), tag: tag.key }
				);
		}
		return answers;
	}

	async create(creations: { row: NewRow; tag: LocalTag }[]): Promise<(TagRow | Refusal)[]> {
		if (creations.length === 0) return [];
		const { remoteTags } = this.snapshot;
		const answers = await this.writer.createRows(creations.map(({ row }) => row));
		await this.snapshot.loadRemoteTags(
			answers.flatMap((answer) => ('id' in answer ? answer.id : []))
		);
		for (const [at, { row, tag }] of creations.entries()) {
			const answer = answers[at] as TagRow | Refusal;
			if ('reason' in answer) continue;
			const { id, name } = answer;
			const [known, former] = [remoteTags.get(id), remoteTags.get(row.restores)];
			const isNew = !this.#rows.has(id);
			const made = isNew && (!row.restores || former?.pushed?.made);
			const pushed = { made: made || undefined, names: former?.pushed?.names };
			const version =
				!known || id === row.restores || !isNew ? known?.version : unbound(known).version;
			if (isNew) this.created.set(id, answer);
			const binding = this.#bindingOf(former ?? known, name, tag);
			if (isNew && id !== row.restores)
				remoteTags.set({ id, ...binding, text: undefined, sent: name, version, pushed });
			if (former && former.id !== id) this.#written.set(former.id, unbound(former));
			this.#write({ scope: row.scope, ...answer }, { id, name, ...binding, version, pushed });
		}
		return answers;
	}

	/** A merged tag's row that comes back for its survivor stays that tag's, so that an undo gives it back. */
	#bindingOf(
		earlier: RemoteTag | undefined,
		name: string,
		tag: LocalTag
	): Pick<RemoteTag, 'tag' | 'text' | 'tidied_by'> {
		if (earlier?.tidied_by && [earlier.name, firstNameOf(earlier)].includes(name))
			return { tag: earlier.tag, text: earlier.text, tidied_by: earlier.tidied_by };
		const isNamesake = earlier?.name === name && this.snapshot.isMergedNamesake(earlier, tag);
		return isNamesake ? { tag: earlier.tag, text: earlier.text } : { tag: tag.key, text: tag.text };
	}

	noteDeleted({ id, name, scope }: TagRow, deleted: 'empty' | 'obsolete'): void {
		const remote = this.#written.get(id) ?? (this.snapshot.remoteTags.get(id) as RemoteTag);
		this.#written.set(id, {
			...remote,
			pushed: { ...remote.pushed, tookOff: undefined, deleted, scope }
		});
		this.#byName.get(nameKey(name))?.delete(id);
		this.#rows.delete(id);
	}

	/** Call it once the source has taken all that was sent. It gives the rows that were written. */
	confirm(): RemoteTag[] {
		const { remoteTags } = this.snapshot;
		for (const remote of this.#written.values()) {
			const tookOff = !remote.pushed?.deleted && remoteTags.get(remote.id)?.pushed?.tookOff;
			remoteTags.set(tookOff ? { ...remote, pushed: { ...remote.pushed, tookOff } } : remote);
		}
		return [...this.#written.values()];
	}

	#write(row: TagRow, remote: RemoteTag): void {
		this.#set(row);
		this.#asked.ids.add(row.id);
		this.#written.set(row.id, remote);
	}

	#set(row: TagRow): void {
		const [former, key] = [this.#rows.get(row.id), nameKey(row.name)];
		if (former) this.#byName.get(nameKey(former.name))?.delete(row.id);
		this.#rows.set(row.id, row);
		this.#byName.set(key, (this.#byName.get(key) ?? new Set<string>()).add(row.id));
	}
}
