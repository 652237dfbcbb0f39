/** Remembers what a reader gave, and what it did not find. `set` overrides either. */
export class Lookup<Key, Value> {
	readonly #known = new Map<Key, Value | undefined>();
	#expected: Key[] = [];

	constructor(private readonly read: (keys: Key[]) => Promise<Map<Key, Value>>) {}

	/** These are read along with the first key that is missed, so that many steps share one query. */
	expect(keys: Key[]): void {
		this.#expected = this.#expected.concat(keys);
	}

	async get(keys: Key[]): Promise<Map<Key, Value>> {
		const isUnknown = (key: Key): boolean => !this.#known.has(key);
		if (keys.some(isUnknown)) {
			const wanted = [...new Set([...keys, ...this.#expected.splice(0)])].filter(isUnknown);
			const found = await this.read(wanted);
			for (const key of wanted) this.#known.set(key, found.get(key));
		}
		const values = new Map<Key, Value>();
		for (const key of keys) {
			const value = this.#known.get(key);
			if (value !== undefined) values.set(key, value);
		}
		return values;
	}

	set(key: Key, value: Value | undefined): void {
		this.#known.set(key, value);
	}
}
