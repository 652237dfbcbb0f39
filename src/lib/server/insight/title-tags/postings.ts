/** A growing list that keeps its numbers outside the garbage collector's heap. */
export class IntList {
	length = 0;
	#values = new Int32Array(64);

	at(place: number): number {
		return this.#values[place]!;
	}

	set(place: number, value: number): void {
		this.#values[place] = value;
	}

	push(value: number): void {
		if (this.length === this.#values.length) {
			const larger = new Int32Array(this.length * 2);
			larger.set(this.#values);
			this.#values = larger;
		}
		this.#values[this.length++] = value;
	}
}

const NONE = -1;

/** Which terms each row has, and which rows have each term. Rows are numbered as they are added. */
export class Postings<Term> {
	readonly #ids = new Map<Term, number>();
	readonly #terms: Term[] = [];
	/** By term: how many rows have it, and its last entry. */
	readonly #counts = new IntList();
	readonly #lasts = new IntList();
	/** By entry: its term, its row, and the same term's entry before it. */
	readonly #termIds = new IntList();
	readonly #rows = new IntList();
	readonly #earlier = new IntList();
	/** By row: where its entries end. */
	readonly #ends = new IntList();

	add(terms: Iterable<Term>): void {
		for (const term of new Set(terms)) {
			const id = this.#ids.get(term) ?? this.#addTerm(term);
			this.#earlier.push(this.#lasts.at(id));
			this.#lasts.set(id, this.#rows.length);
			this.#counts.set(id, this.#counts.at(id) + 1);
			this.#termIds.push(id);
			this.#rows.push(this.#ends.length);
		}
		this.#ends.push(this.#rows.length);
	}

	#addTerm(term: Term): number {
		this.#ids.set(term, this.#terms.length);
		this.#counts.push(0);
		this.#lasts.push(NONE);
		return this.#terms.push(term) - 1;
	}

	/** Its entries keep their room. */
	remove(row: number): void {
		for (let entry = this.#start(row); entry < this.#ends.at(row); entry++) {
			const id = this.#termIds.at(entry);
			this.#counts.set(id, this.#counts.at(id) - 1);
			this.#rows.set(entry, NONE);
		}
	}

	count(term: Term): number {
		const id = this.#ids.get(term);
		return id === undefined ? 0 : this.#counts.at(id);
	}

	/** The last added first. */
	rowsWith(term: Term, most: number): number[] {
		const id = this.#ids.get(term);
		const rows: number[] = [];
		let entry = id === undefined ? NONE : this.#lasts.at(id);
		for (; entry !== NONE && rows.length < most; entry = this.#earlier.at(entry))
			if (this.#rows.at(entry) !== NONE) rows.push(this.#rows.at(entry));
		return rows;
	}

	termsOf(row: number): Term[] {
		const terms: Term[] = [];
		for (let entry = this.#start(row); entry < this.#ends.at(row); entry++)
			terms.push(this.#terms[this.#termIds.at(entry)]!);
		return terms;
	}

	has(row: number, term: Term): boolean {
		const id = this.#ids.get(term);
		for (let entry = this.#start(row); entry < this.#ends.at(row); entry++)
			if (this.#termIds.at(entry) === id) return true;
		return false;
	}

	/** How many of these rows have each term. */
	tally(rows: number[]): Map<Term, number> {
		const counts = new Map<Term, number>();
		for (const row of rows)
			for (const term of this.termsOf(row)) counts.set(term, (counts.get(term) ?? 0) + 1);
		return counts;
	}

	#start(row: number): number {
		return row === 0 ? 0 : this.#ends.at(row - 1);
	}
}
