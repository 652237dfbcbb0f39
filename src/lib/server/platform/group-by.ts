/** Node 20 has no `Map.groupBy`. */
export function groupBy<Value, Key>(
	values: Iterable<Value>,
	keyOf: (value: Value) => Key
): Map<Key, Value[]> {
	const groups = new Map<Key, Value[]>();
	for (const value of values) {
		const key = keyOf(value);
		if (!groups.get(key)?.push(value)) groups.set(key, [value]);
	}
	return groups;
}
