import { latestSeq } from '$lib/server/engine/changes/clock';
import type { Scope } from '$lib/server/platform/database';
import { namingOf, type StoredSource } from '../stored-source';
import { lastEditCauses, pullsTakenBack } from './causes';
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
		this.tags = new LocalTags(scope);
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
		await this.terms.load(ids);
		await this.learnTerms(
			[...ids].flatMap((id) => this.terms.get(id) ?? []),
			keys
		);
	}

	/** A row whose rename was pulled and taken back keeps its name there. */
	async learnTerms(terms: Term[], moreTags: Iterable<number> = []): Promise<void> {
		await this.tags.load([...moreTags, ...terms.flatMap(({ tag }) => tag ?? [])]);
		const takenBack = await this.renamesTakenBack(terms);
		for (const term of terms)
			if (takenBack.has(term.id)) term.text = this.tags.get(term.tag as number).text;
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

	isTakenBack(pull: number | null | undefined): boolean {
		return !!this.takenBack.get(pull ?? undefined);
	}

	wasTakenBack(pull: number | null | undefined): boolean {
		return this.takenBack.has(pull ?? undefined);
	}

	/** Those whose tag followed a rename, and has another name only because that was taken back. */
	async renamesTakenBack(terms: Term[]): Promise<Set<string>> {
		const doubted = terms.filter(({ pull, tag }) => tag && this.isTakenBack(pull));
		const keys = doubted.map(({ tag }) => tag as number);
		const causes = await lastEditCauses(this.scope, 'tag', keys, ['text']);
		const isUnmeant = ({ tag }: Term): boolean => causes.get(tag as number) !== 'curation';
		return new Set(doubted.filter(isUnmeant).map(({ id }) => id));
	}
}
