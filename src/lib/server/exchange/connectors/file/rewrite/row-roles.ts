import { createHash } from 'node:crypto';
import type { ImportLayout, ItemRow } from '$lib/contract/import';
import { headerWords } from '../../../formats/headers';
import { cellText, type Row } from '../../../formats/table';

const ITEMS_COMPARED = 10_000;
const DIGEST_LENGTH = 28;

const TAG_IDENTIFIER =
	/^(tag|term|keyword|label|topic|genre|category) ?(id|uuid|slug|url|uri|key)$/;
/** Who gave the tag, when and how surely, or the number of the row. */
const OF_THE_TAGGING = [
	/^(tag|tagged|tagger|tagging|user|annotator|added|created|updated)\b|^userid$/,
	/^(time ?stamp|date|time|date ?time|date added|weight|score|relevance|confidence|rank|position|order|count)$/,
	/^(id|row ?id|link id|index|unnamed 0|column 1)$/
];

/** In a file with one tag to a row: which columns are about the item, and which about its tag. */
export class RowRoles {
	readonly #words: string[];
	/** The columns that name the item, and those of its tags. */
	readonly #mapped: Set<number>;
	readonly #tagColumn: number;
	/** Columns in which two rows of one item were seen to differ. */
	readonly #varying = new Set<number>();
	readonly #firstRows = new Map<string, string[]>();
	#repeatsItems = false;

	constructor(
		{ ref, type, title, url, tags }: ImportLayout,
		readonly columns: string[],
		private readonly companions: string[]
	) {
		this.#words = columns.map(headerWords);
		this.#tagColumn = columns.indexOf(tags[0] ?? '');
		const names = [ref, type, title, url, ...tags];
		this.#mapped = new Set(columns.flatMap((name, at) => (names.includes(name) ? [at] : [])));
	}

	see({ type, ref, tags }: ItemRow, row: Row): void {
		if (tags.length === 0) return;
		const key = JSON.stringify([type, ref]);
		const [first, facts] = [this.#firstRows.get(key), this.factsOf(row)];
		if (!first) {
			if (this.#firstRows.size >= ITEMS_COMPARED) this.#firstRows.clear();
			this.#firstRows.set(key, facts);
			return;
		}
		this.#repeatsItems = true;
		for (const [at, fact] of facts.entries()) {
			if (fact && first[at] && fact !== first[at] && !this.#mapped.has(at)) this.#varying.add(at);
		}
	}

	factsOf({ cells }: Row): string[] {
		return Array.from(cells, (cell, at) => {
			const text = at === this.#tagColumn ? '' : cellText(cell);
			return text.length < DIGEST_LENGTH ? text : createHash('sha1').update(text).digest('base64');
		});
	}

	/** In a list of products with one category each, a second row would be a second product. */
	get takesNewRows(): boolean {
		return this.#repeatsItems || this.#words.every((_, at) => this.#saysNothingOfItem(at));
	}

	/** What a new row must not copy from the row that it is modelled on. */
	get ownColumns(): string[] {
		return this.columns.filter(
			(_, at) => !this.#isCompanion(at) && (this.#varying.has(at) || this.#identifiesTag(at))
		);
	}

	/** Whether a row says nothing about its item that the first row which stays does not. */
	isRedundant(facts: string[], staying: string[]): boolean {
		const isOfTagging = (at: number): boolean =>
			this.#isCompanion(at) ||
			this.#identifiesTag(at) ||
			(this.#varying.has(at) && this.#isNamedForTagging(at));
		return facts.every((fact, at) => !fact || fact === staying[at] || isOfTagging(at));
	}

	/** The filled column that holds the tag's own id, which a new name would contradict. */
	tagIdentifierIn(facts: string[]): string | undefined {
		return this.columns.find((_, at) => facts[at] && this.#identifiesTag(at));
	}

	#saysNothingOfItem(at: number): boolean {
		return (
			this.#mapped.has(at) ||
			this.#isCompanion(at) ||
			this.#identifiesTag(at) ||
			this.#isNamedForTagging(at)
		);
	}

	#isCompanion(at: number): boolean {
		return this.companions.includes(this.columns[at] ?? '');
	}

	#identifiesTag(at: number): boolean {
		return !this.#mapped.has(at) && TAG_IDENTIFIER.test(this.#words[at] ?? '');
	}

	#isNamedForTagging(at: number): boolean {
		return OF_THE_TAGGING.some((pattern) => pattern.test(this.#words[at] ?? ''));
	}
}
