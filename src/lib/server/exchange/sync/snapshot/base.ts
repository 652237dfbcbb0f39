import { tidyName } from '$lib/contract/names';
import { latestSeq } from '$lib/server/engine/changes/clock';
import type { Scope } from '$lib/server/platform/database';
import { namingOf, type StoredSource } from '../stored-source';
import { lastEdits, pullsTakenBack } from './causes';
import type { Entry } from './entries';
import { LocalTags } from './local-tags';
import { Terms, type Term } from './terms';

/** An item's entries, beside the tags that it has here. */
export interface Pair {
	key: number;
	entries: Entry[];
	held: ReadonlySet<number>;
}

/** What a pull or a push knows of one source, beside its items' rows. */
export class Base {
	readonly tags: LocalTags;
	readonly terms: Terms;

	private constructor(
		readonly scope: Scope,
		readonly source: StoredSource,
		/** The last change set. */
		public seq: number,
		private readonly takenBack: Map<number | undefined, boolean>
	) {
		this.tags = new LocalTags(scope, source.file?.layout.paths);
		this.terms = new Terms(scope, source.key, namingOf(source));
	}

	static async of(scope: Scope, source: StoredSource): Promise<Base> {
		return new Base(
			{ ...scope },
			source,
			await latestSeq(scope),
			await pullsTakenBack(scope, source)
		);
	}

	/** Goes on in an operation's next transaction, unless other work has made what it knows stale. */
	async moveTo(scope: Scope, operationKey: number): Promise<boolean> {
		const since = await scope.db
			.selectFrom('change_set')
			.select(['seq', 'operation_key'])
			.where('tenant_id', '=', scope.tenantId)
			.where('seq', '>', this.seq)
			.execute();
		this.scope.db = scope.db;
		this.seq = since.reduce((last, { seq }) => Math.max(last, seq), this.seq);
		return since.every(({ operation_key }) => operation_key === operationKey);
	}

	async load(pairs: Pair[]): Promise<void> {
		const [ids, keys] = [new Set<string>(), new Set<number>()];
		for (const { entries, held } of pairs) {
			for (const key of held) keys.add(key);
			for (const { id, tag } of entries) {
				if (id !== undefined) ids.add(id);
				if (tag) keys.add(tag);
			}
		}
		await this.loadTerms(ids, keys);
	}

	async loadTerms(ids: Set<string>, moreTags?: Iterable<number>): Promise<void> {
		await this.terms.load(ids);
		const terms = [...ids].map((id) => this.terms.get(id)).filter((term) => term !== undefined);
		await this.learnTerms(terms, moreTags);
	}

	/** Reads their tags, and finds the renames at the source that no rename here overrules. */
	async learnTerms(terms: Term[], moreTags: Iterable<number> = []): Promise<void> {
		await this.tags.load([...moreTags, ...terms.flatMap(({ tag }) => tag ?? [])]);
		const renamed = terms.filter(({ tag, renamed_at }) => tag && renamed_at !== undefined);
		const keys = renamed.map(({ tag }) => tag as number);
		const changes = await lastEdits(this.scope, 'tag', keys, ['text']);
		for (const { id, name = '', tag = 0, text, renamed_at = 0 } of renamed) {
			const [now, change] = [this.tags.get(tag).text, changes.get(tag)];
			const isRenamedSince = change?.cause === 'curation' && change.seq > renamed_at;
			const stands =
				now === tidyName(name) ||
				change?.cause === 'taking_back' ||
				(now === text && !isRenamedSince);
			this.terms.theirs[stands ? 'add' : 'delete'](id);
		}
	}

	/** Whether an item has the tag, or what stands for it today. */
	shows(held: ReadonlySet<number>, tag: number): boolean {
		const target = this.tags.target(tag);
		return target ? held.has(target.key) : this.tags.linksFor(tag).some((key) => held.has(key));
	}

	/** Whether its row has come to mean another tag, which the item has yet to follow. */
	isRebound({ id, version, state, tag }: Entry, held: ReadonlySet<number>): boolean {
		return !state && version !== this.terms.get(id)?.version && this.shows(held, tag as number);
	}

	isTakenBack(pull: number | undefined): boolean {
		return !!this.takenBack.get(pull);
	}

	wasTakenBack(pull: number | null | undefined): boolean {
		return this.takenBack.has(pull ?? undefined);
	}
}
