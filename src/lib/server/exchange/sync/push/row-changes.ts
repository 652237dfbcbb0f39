import { nameKey } from '$lib/contract/names';
import { groupBy } from '$lib/server/platform/group-by';
import type { Refusal, TagRow, Writer } from '../../connectors/connector';
import type { LocalTag } from '../snapshot/local-tags';
import type { RemoteTag } from '../snapshot/remote-tags';
import type { Snapshot } from '../snapshot/snapshot';
import type { Outcome } from './outcome';
import { refusalOf } from './resolver';
import type { TagRows } from './tag-rows';

// What a push does to a source's tag rows for the sake of their tags, whether or not an item has them.

/** A row that is to have a name, for the sake of a tag. */
export interface RowChange {
	remote: RemoteTag;
	tag: LocalTag;
	name: string;
	/** It gets back a name that a push took from it, so a row beside it does not stand in its way. */
	isReturn: boolean;
}

/** The rows that have an outdated name, and the deleted ones whose tag is back. */
export async function dueRowChanges(
	snapshot: Snapshot
): Promise<{ renames: RowChange[]; restores: RowChange[] }> {
	const [renames, restores]: [RowChange[], RowChange[]] = [[], []];
	const unusual = snapshot.remoteTags.naming === 'rows' ? await snapshot.remoteTags.unusual() : [];
	await snapshot.learn(unusual);
	for (const remote of unusual) {
		const { id, name, pushed = {} } = remote;
		if (!remote.tag) continue;
		const isUntidied = snapshot.isUntidied(remote);
		const [tag] = isUntidied ? [snapshot.tags.get(remote.tag)] : snapshot.tags.targets(remote.tag);
		if (!tag || name === undefined || !snapshot.isBoundTo(remote, tag.key)) continue;
		const isUndone = isUntidied || tag.status === 'removed';
		const former = isUndone ? pushed.names?.[0] : pushed.names?.find(([text]) => text === tag.text);
		const isReturn = !!former && (isUntidied || snapshot.maySpell(tag, former[1]));
		const isRight = isUndone ? !former || former[1] === name : snapshot.isRightFor(id, tag);
		const change = {
			remote,
			tag,
			name: isRight ? name : isReturn ? former[1] : tag.text,
			isReturn
		};
		if (pushed.deleted === 'obsolete' && !pushed.made && (isRight || isReturn))
			restores.push(change);
		else if (!pushed.deleted && !isRight && pushed.declined !== tag.text) renames.push(change);
	}
	// Of several rows for one tag, the one that had the tag's very name is the one to keep it.
	renames.sort((first, second) => Number(!!first.remote.text) - Number(!!second.remote.text));
	return { renames, restores };
}

export class RowChanges {
	/** By id, the rows that keep an old name, because another row stands for their tag. */
	readonly superseded = new Set<string>();
	/** By id, why a row could not be renamed. Its items wait, and do not move to a new row. */
	readonly refusals = new Map<string, Refusal>();

	constructor(
		private readonly snapshot: Snapshot,
		private readonly writer: Writer,
		private readonly rows: TagRows,
		private readonly outcome: Outcome
	) {}

	async apply(): Promise<void> {
		const { renames, restores } = await dueRowChanges(this.snapshot);
		const all = [...renames, ...restores];
		if (all.length === 0) return;
		const siblings = await this.snapshot.remoteTags.boundTo(all.map(({ tag }) => tag.key));
		await this.rows.load(
			[...all.map(({ remote }) => remote.id), ...siblings.map(({ id }) => id)],
			all.map(({ name }) => name)
		);
		await this.#rename(renames, siblings);
		await this.#restore(restores);
	}

	async #rename(renames: RowChange[], siblings: RemoteTag[]): Promise<void> {
		const { rows, outcome } = this;
		let open = renames.filter(({ remote }) => rows.get(remote.id));
		const uses = await this.writer.rowUses(open.map(({ remote }) => remote.id));
		const ofTag = groupBy(siblings, ({ tag }) => tag);
		const rowOf = ({ remote }: RowChange): TagRow => rows.get(remote.id) as TagRow;
		const isSuperseded = (change: RowChange): boolean =>
			!change.isReturn &&
			!!ofTag.get(change.tag.key)?.some(({ id }) => {
				const row = rows.get(id);
				return row && row.scope === rowOf(change).scope && rows.isRightFor(id, change.tag);
			});
		const isFree = (change: RowChange): boolean => {
			const { id, name, scope } = rowOf(change);
			const mayDifferInCase = change.isReturn || nameKey(name) === nameKey(change.name);
			return rows
				.named(change.name, scope)
				.every((other) => other.id === id || (mayDifferInCase && other.name !== change.name));
		};

		const declined: RowChange[] = [];
		// In rounds, because one rename can free the name for another.
		for (;;) {
			const taken = new Set<string>();
			const round = open.filter((change) => {
				if (uses.get(change.remote.id)?.isShared || isSuperseded(change) || !isFree(change))
					return false;
				const place = `${rowOf(change).scope} ${change.isReturn ? change.name : change.tag.key}`;
				return !taken.has(place) && !!taken.add(place);
			});
			if (round.length === 0) break;
			const done = new Set(round);
			open = open.filter((change) => !done.has(change));
			const before = round.map(rowOf);
			const answers = await this.#send(round);
			for (const [at, { remote, tag }] of round.entries()) {
				const [answer, from] = [answers[at] as TagRow | Refusal, (before[at] as TagRow).name];
				if ('id' in answer) outcome.addRename(from, answer, uses.get(remote.id)?.usedBy);
				else if (answer.needsNewRow) declined.push(round[at] as RowChange);
				else {
					this.refusals.set(remote.id, refusalOf(tag, answer.reason));
					outcome.keep(from, answer.reason);
				}
			}
		}
		for (const change of [...open, ...declined]) {
			const { id } = change.remote;
			if (uses.get(id)?.isShared)
				outcome.keep(rowOf(change).name, 'Other items there have it too, so it is not renamed.');
			this.superseded.add(id);
			this.snapshot.remoteTags.note(id, { declined: change.tag.text });
		}
	}

	async #send(round: RowChange[]): Promise<(TagRow | Refusal)[]> {
		const reasons = round.map(({ name }) => this.writer.whyNotName(name));
		const possible = round
			.filter((_, at) => !reasons[at])
			.map(({ remote, tag, name }) => ({
				tag,
				row: { ...(this.rows.get(remote.id) as TagRow), name }
			}));
		const answers = (possible.length > 0 ? await this.rows.rename(possible) : []).values();
		return reasons.map((reason) =>
			reason ? { reason } : (answers.next().value as TagRow | Refusal)
		);
	}

	async #restore(restores: RowChange[]): Promise<void> {
		const { rows } = this;
		const missing = restores.filter(
			({ remote, name }) => !rows.named(name, remote.pushed?.scope).some((row) => row.name === name)
		);
		const present = new Set(restores.filter((change) => !missing.includes(change)));
		for (const { remote } of present)
			this.snapshot.remoteTags.note(remote.id, {
				deleted: rows.get(remote.id) ? undefined : 'empty'
			});
		const answers = await rows.create(
			missing.map(({ remote, tag, name }) => ({
				tag,
				row: { name, scope: remote.pushed?.scope, restores: remote.id }
			}))
		);
		for (const [at, answer] of answers.entries())
			if ('reason' in answer) this.outcome.keep((missing[at] as RowChange).name, answer.reason);
	}
}
