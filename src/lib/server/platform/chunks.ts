export function* chunks<Value>(values: Value[], size: number): Generator<Value[]> {
	for (let start = 0; start < values.length; start += size) yield values.slice(start, start + size);
}
