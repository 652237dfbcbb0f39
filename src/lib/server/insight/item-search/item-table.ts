/** A change rebuilds only the blocks that it touches. */
const KEYS_PER_BLOCK = 2_048;

export interface ItemRow {
	key: number;
	type: string;
	tags: ArrayLike<number>;
}

/** Neighbouring items in order of key, packed so that a million take about 30 MB. */
export class Block {
	readonly keys: Int32Array;
	readonly types: string[];
	/** A row's tags lie in `tags` from its start up to the next row's. */
	readonly starts: Int32Array;
	readonly tags: Int32Array;
	readonly highestTag: number;

	constructor(rows: ItemRow[]) {
		this.keys = Int32Array.from(rows.map(({ key }) => key));
		this.types = rows.map(({ type }) => type);
		this.starts = new Int32Array(rows.length + 1);
		this.tags = new Int32Array(rows.reduce((sum, { tags }) => sum + tags.length, 0));
		for (const [row, { tags }] of rows.entries()) {
			this.tags.set(tags, this.starts[row]);
			this.starts[row + 1] = this.starts[row]! + tags.length;
		}
		this.highestTag = this.tags.reduce((most, key) => Math.max(most, key), 0);
	}

	get rows(): ItemRow[] {
		return this.types.map((type, row) => ({
			key: this.keys[row]!,
			type,
			tags: this.tags.subarray(this.starts[row], this.starts[row + 1])
		}));
	}
}

/** A tenant's items with their types and tags, at one point in its history. It never changes. */
export class ItemTable {
	/** In order of key. */
	readonly blocks: Block[];
	readonly size: number;

	constructor(private readonly byNumber: ReadonlyMap<number, Block> = new Map()) {
		this.blocks = [...byNumber].sort(([first], [second]) => first - second).map(([, at]) => at);
		this.size = this.blocks.reduce((sum, { keys }) => sum + keys.length, 0);
	}

	/** The table without the `dropped` items, and then with `rows`. */
	replacing(dropped: number[], rows: ItemRow[]): ItemTable {
		const isDropped = new Set(dropped);
		const rebuilt = new Map<number, ItemRow[]>();
		const rowsNear = (key: number): ItemRow[] => {
			const number = Math.floor(key / KEYS_PER_BLOCK);
			if (!rebuilt.has(number)) {
				const stored = this.byNumber.get(number)?.rows ?? [];
				rebuilt.set(
					number,
					stored.filter((row) => !isDropped.has(row.key))
				);
			}
			return rebuilt.get(number)!;
		};
		for (const key of dropped) rowsNear(key);
		for (const row of rows) rowsNear(row.key).push(row);

		const blocks = new Map(this.byNumber);
		for (const [number, kept] of rebuilt) {
			if (kept.length === 0) blocks.delete(number);
			else blocks.set(number, new Block(kept.sort((first, second) => first.key - second.key)));
		}
		return new ItemTable(blocks);
	}
}
