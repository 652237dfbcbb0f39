/** Keeps the first few of many values in order, without sorting them all. */
export class Top<Value> {
	readonly values: Value[] = [];

	constructor(
		private most: number,
		private precedes: (a: Value, b: Value) => boolean
	) {}

	offer(value: Value): void {
		let index = this.values.length;
		while (index > 0 && this.precedes(value, this.values[index - 1]!)) index--;
		if (index >= this.most) return;
		this.values.splice(index, 0, value);
		if (this.values.length > this.most) this.values.pop();
	}
}
