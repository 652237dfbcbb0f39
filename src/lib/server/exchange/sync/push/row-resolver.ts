import { groupBy } from '$lib/server/platform/group-by';
import type { NewRow, Refusal, TagRow, Writer } from '../../connectors/connector';
import type { LocalTag } from '../snapshot/local-tags';
import { firstNameOf, type RemoteTag } from '../snapshot/remote-tags';
import type { Snapshot } from '../snapshot/snapshot';
import { refusalOf, RemoteTagResolver, type Wanted } from './resolver';
import type { TagRows } from './tag-rows';

const RENAMED_MEANWHILE = 'It was renamed while the push ran. Push again.';
const OWNER_UNKNOWN =
	'Each owner there has tags of their own, and it is not known whose this item is. Give it one tag in the source, then pull and push.';

type Scope = string | undefined;

/**
 * A tag's row is one that the item had for it; else the tag's own in the right scope; else one with
 * its name there; else a new one. A link that moves stays in its scope.
 */
export class RowResolver extends RemoteTagResolver {
	/** By tag, the rows that stand for it or did until a push deleted them. */
	readonly #own = new Map<number, RemoteTag[]>();

	constructor(
		snapshot: Snapshot,
		writer: Writer,
		private readonly rows: TagRows,
		private readonly refusedRenames: Map<string, Refusal>
	) {
		super(snapshot, writer);
	}

	protected async resolveRemoteIds(unmapped: Wanted[]): Promise<void> {
		const { rows, snapshot } = this;
		const keys = [...new Set(unmapped.map(({ tag }) => tag.key))];
		await snapshot.tags.load(keys);
		const bound = await snapshot.remoteTags.boundTo(keys);
		for (const [key = 0, own] of groupBy(bound, ({ tag }) => tag)) this.#own.set(key, own);
		await rows.load([
			...bound.map(({ id }) => id),
			...unmapped.flatMap(({ replaces, reuses, beside }) => [replaces, reuses, beside])
		]);
		for (const wanted of unmapped) wanted.resolved = this.#knownRow(wanted);
		// Looking by name reads every row, and most tags have theirs.
		const open = unmapped.filter(({ resolved }) => !resolved);
		await rows.load(
			[],
			open.map((wanted) => this.#newRow(wanted).name)
		);
		for (const wanted of open) wanted.resolved = this.#namesake(wanted);
		await this.#create(open.filter(({ resolved }) => !resolved));
	}

	#knownRow(wanted: Wanted): string | Refusal | undefined {
		const { rows } = this;
		const { tag, replaces, reuses } = wanted;
		if (this.snapshot.tags.get(tag.key).text !== tag.text) return refusalOf(tag, RENAMED_MEANWHILE);
		if (rows.get(replaces) && rows.isRightFor(replaces as string, tag)) return replaces;
		if (rows.get(reuses)) return reuses;
		// A deleted row comes back as itself, even where the tag has another.
		if (this.snapshot.remoteTags.get(reuses)?.pushed?.deleted) return undefined;
		const scopes = this.#scopesOf(wanted);
		if (scopes.length === 0) return refusalOf(tag, OWNER_UNKNOWN);
		for (const scope of scopes) {
			const own = (this.#own.get(tag.key) ?? [])
				.flatMap(({ id }) => rows.get(id) ?? [])
				.filter((row) => row.scope === scope);
			const right = own.filter(({ id }) => rows.isRightFor(id, tag));
			const best = right.find(({ name }) => name === tag.text) ?? right[0];
			const refusal = own.map(({ id }) => this.refusedRenames.get(id)).find(Boolean);
			if (best ?? refusal) return best?.id ?? refusal;
		}
		return undefined;
	}

	#scopesOf({ replaces, reuses, beside, scopes }: Wanted): Scope[] {
		for (const id of [reuses, replaces, beside]) {
			const { pushed } = this.snapshot.remoteTags.get(id) ?? {};
			const row = this.rows.get(id) ?? (pushed?.deleted && pushed);
			if (row) return [row.scope];
		}
		return scopes ?? [undefined];
	}

	#namesake(wanted: Wanted): string | undefined {
		const { tag } = wanted;
		const { name, restores } = this.#newRow(wanted);
		const namesakes = this.#scopesOf(wanted).flatMap((scope) => this.rows.named(name, scope));
		const isOthers = ({ id }: TagRow): boolean => this.snapshot.remoteTags.get(id)?.tag !== tag.key;
		const row =
			namesakes.find((row) => row.name === name) ??
			(restores ? undefined : namesakes.find(isOthers));
		if (row && !this.rows.created.has(row.id)) this.#adopt(row, tag);
		return row?.id;
	}

	#adopt({ id, name }: TagRow, tag: LocalTag): void {
		const { remoteTags, tags } = this.snapshot;
		const known = remoteTags.get(id);
		const isUnchanged = known?.name === name;
		// The row of a tag that was merged into this one is that tag's again when the merge is undone.
		if (isUnchanged && known.tag && tags.line(known.tag).some(({ key }) => key === tag.key)) return;
		// The source has renamed it since the last pull, so its other items must follow it to this tag.
		const isRebound = known?.name !== undefined && !isUnchanged && known.tag !== tag.key;
		const version = isRebound ? (known.version ?? 0) + 1 : known?.version;
		remoteTags.set({ id, name, tag: tag.key, text: tag.text, version });
	}

	#newRow(wanted: Wanted): NewRow {
		const { tag, replaces, reuses, beside } = wanted;
		const { remoteTags } = this.snapshot;
		const [scope] = this.#scopesOf(wanted);
		const isDeleted = (remote?: RemoteTag): boolean =>
			!!remote?.pushed?.deleted && remote.pushed.scope === scope;
		// A row with an untidy name comes back only for a link that it had.
		const own = this.#own
			.get(tag.key)
			?.filter(({ id, tidied_by }) => !tidied_by || this.snapshot.isRightFor(id, tag));
		const former = [remoteTags.get(reuses), ...(own ?? [])].find(isDeleted);
		if (former) return { name: this.#nameOnReturn(former, tag), scope, restores: former.id };
		const copyOf = (this.rows.get(replaces) ?? this.rows.get(beside))?.id;
		return { name: tag.text, scope, copyOf };
	}

	#nameOnReturn(former: RemoteTag, tag: LocalTag): string {
		const { snapshot } = this;
		if (former.name && snapshot.isRightFor(former.id, tag)) return former.name;
		const isUntidy = former.tidied_by && (!former.pushed?.names || snapshot.isUntidied(former));
		return isUntidy ? firstNameOf(former) : tag.text;
	}

	async #create(unmapped: Wanted[]): Promise<void> {
		const groups = groupBy(unmapped, (wanted) => {
			const { scope, name } = this.#newRow(wanted);
			return `${scope}\0${name}`;
		});
		const creations = [...groups.values()].flatMap((group) => {
			const first = group.find(({ replaces }) => replaces) ?? (group[0] as Wanted);
			const row = this.#newRow(first);
			const why = this.writer.whyNotName(row.name);
			if (why) for (const wanted of group) wanted.resolved = refusalOf(wanted.tag, why);
			return why ? [] : { group, row, tag: first.tag };
		});
		const answers = await this.rows.create(creations);
		for (const [at, { group, tag }] of creations.entries()) {
			const answer = answers[at] as TagRow | Refusal;
			for (const wanted of group)
				wanted.resolved = 'id' in answer ? answer.id : refusalOf(tag, answer.reason);
		}
	}
}
