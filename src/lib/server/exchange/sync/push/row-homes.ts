import { nameKey } from '$lib/contract/names';
import type { Base } from '../snapshot/base';
import type { LocalTag } from '../snapshot/local-tags';
import { unbound, type Term } from '../snapshot/terms';
import type { Refusal, TagRow, Writer } from '../../connectors/connector';
import { Homes } from './homes';
import { RowDoubts } from './row-doubts';

/** A tag's home is the row that it has, renamed if need be; else one with its name; else a new one. */
export class RowHomes extends Homes {
	/** The source's rows that have been looked at, under the names that they have now. */
	readonly #rows = new Map<string, string>();
	override readonly doubts: RowDoubts;
	readonly #written: { row: TagRow; tag: LocalTag }[] = [];

	constructor(
		base: Base,
		private readonly writer: Writer,
		/** Stores the terms, before their rows are written. */
		private readonly announce: () => Promise<void>
	) {
		super(base);
		this.doubts = new RowDoubts(base, writer);
	}

	override of(tag: LocalTag, former?: string): string | Refusal {
		const isUsable = former !== undefined && this.#rows.has(former) && !this.doubts.has(former);
		return super.of(tag, isUsable ? former : undefined);
	}

	override confirm(): void {
		const { terms } = this.base;
		for (const { row, tag } of this.#written.splice(0)) {
			const { version, was_taken_off } = terms.get(row.id) ?? {};
			terms.set({ ...row, tag: tag.key, text: tag.text, version, was_taken_off });
		}
	}

	protected async house(tags: LocalTag[]): Promise<void> {
		const outdated = await this.#useOwnRows(tags);
		await this.#rename(outdated);
		const byName = this.#byName();
		const homeless = tags.filter(
			(tag) => !this.has(tag) && !this.#useNamesake(tag, byName.get(nameKey(tag.text)))
		);
		await this.#create(homeless);
	}

	/** Gives the rows that have an old name, also of other tags whose old name is one that is wanted. */
	async #useOwnRows(
		tags: LocalTag[],
		outdated = new Map<LocalTag, Term[]>()
	): Promise<typeof outdated> {
		const { terms } = this.base;
		const bound = await terms.boundTo(tags.map(({ key }) => key));
		let found = await this.writer.tagRows({ ids: bound.map(({ id }) => id), names: [] });
		// Looking by name reads every row, and most tags have theirs.
		const housed = new Set(found.map(({ id, name }) => `${terms.get(id)?.tag} ${name}`));
		const strays = tags
			.filter(({ key, text }) => !housed.has(`${key} ${text}`))
			.map(({ text }) => text);
		if (strays.length > 0)
			found = found.concat(await this.writer.tagRows({ ids: [], names: strays }));
		for (const { id, name } of found) if (!this.#rows.has(id)) this.#rows.set(id, name);
		await this.doubts.vet(found);
		await terms.load(found.map(({ id }) => id));
		await this.base.learnTerms(found.flatMap(({ id }) => terms.get(id) ?? []));

		const ofTag = groupBy(
			found.flatMap(({ id }) => terms.get(id) ?? []),
			({ tag }) => tag
		);
		for (const tag of tags) {
			const own = (ofTag.get(tag.key) ?? []).filter(({ id }) => !this.doubts.has(id));
			const right = own.filter(({ id }) => terms.isRightFor(id, tag));
			const best = right.find(({ name }) => name === tag.text) ?? right[0];
			if (best) this.give(tag, best.id);
			else outdated.set(tag, own);
		}
		const names = new Set([...outdated.keys()].map(({ text }) => nameKey(text)));
		const known = new Set([...outdated.keys()].map(({ key }) => key));
		const inTheWay = found
			.filter(({ id, name }) => names.has(nameKey(name)) && !this.doubts.has(id))
			.flatMap(({ id }) => terms.get(id)?.tag ?? [])
			.map((key) => this.base.tags.get(key))
			.filter((tag) => tag.status === 'active' && !known.has(tag.key) && !this.has(tag));
		return inTheWay.length > 0 ? this.#useOwnRows([...new Set(inTheWay)], outdated) : outdated;
	}

	async #rename(outdated: Map<LocalTag, Term[]>): Promise<void> {
		const ids = [...outdated.values()].flat().map(({ id }) => id);
		const uses = await this.writer.rowUses(ids);
		const shared = new Set(ids.filter((id) => uses.get(id)?.isShared));
		// In rounds, because one rename can free the name for another.
		for (;;) {
			const byName = this.#byName();
			const round = [...outdated].flatMap(([tag, own]) => {
				const term = own.find(({ id }) => !shared.has(id));
				if (!term || this.has(tag) || !this.#mayHave(tag)) return [];
				const others = (byName.get(nameKey(tag.text)) ?? []).filter(({ id }) => id !== term.id);
				const isRespelling = nameKey(this.#rows.get(term.id) as string) === nameKey(tag.text);
				return others.some(({ name }) => !isRespelling || name === tag.text) ? [] : { tag, term };
			});
			if (round.length === 0) return;
			for (const { tag, term } of round) this.base.terms.set({ ...term, sent: tag.text });
			await this.announce();
			const rows = round.map(({ tag, term }) => ({ id: term.id, name: tag.text }));
			const answers = await this.writer.renameRows(rows);
			for (const [at, { tag, term }] of round.entries()) {
				if (this.#note(tag, answers[at] as TagRow | Refusal)) this.counts.tags_changed++;
				else this.base.terms.set(term);
			}
		}
	}

	#useNamesake(tag: LocalTag, namesakes: TagRow[] = []): boolean {
		const { terms } = this.base;
		const row =
			namesakes.find(({ name }) => name === tag.text) ??
			namesakes.find(({ id }) => terms.get(id)?.tag !== tag.key);
		if (!row) return false;
		const known = terms.get(row.id);
		// The source has renamed it since the last pull, so its other items must follow it to this tag.
		const isRebound = known?.name !== undefined && known.name !== row.name && known.tag !== tag.key;
		const version = isRebound ? (known.version ?? 0) + 1 : known?.version;
		terms.set({ ...row, tag: tag.key, text: tag.text, version });
		this.give(tag, row.id);
		return true;
	}

	async #create(homeless: LocalTag[]): Promise<void> {
		const { terms } = this.base;
		const tags = homeless.filter((tag) => this.#mayHave(tag));
		if (tags.length === 0) return;
		const answers = await this.writer.createRows(tags.map(({ text }) => ({ name: text })));
		await terms.load(answers.flatMap((answer) => ('id' in answer ? answer.id : [])));
		for (const [at, tag] of tags.entries()) {
			const answer = answers[at] as TagRow | Refusal;
			const isNew = 'id' in answer && !this.#rows.has(answer.id);
			if (!this.#note(tag, answer) || !isNew) continue;
			const known = terms.get(answer.id);
			terms.set({ ...(known && unbound(known)), id: answer.id, tag: tag.key, sent: answer.name });
			this.counts.tags_created++;
		}
	}

	#mayHave(tag: LocalTag): boolean {
		const why = this.writer.whyNotName(tag.text);
		if (why) this.refuse(tag, why);
		return !why;
	}

	#note(tag: LocalTag, answer: TagRow | Refusal): answer is TagRow {
		if ('reason' in answer) {
			this.refuse(tag, answer.reason);
			return false;
		}
		this.#rows.set(answer.id, answer.name);
		this.#written.push({ row: answer, tag });
		this.give(tag, answer.id);
		return true;
	}

	#byName(): Map<string, TagRow[]> {
		const rows = [...this.#rows].map(([id, name]) => ({ id, name }));
		return groupBy(rows, ({ name }) => nameKey(name));
	}
}

function groupBy<Value, Key>(values: Value[], keyOf: (value: Value) => Key): Map<Key, Value[]> {
	const groups = new Map<Key, Value[]>();
	for (const value of values)
		if (!groups.get(keyOf(value))?.push(value)) groups.set(keyOf(value), [value]);
	return groups;
}
