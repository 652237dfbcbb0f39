/** Node 20 has no `Map.groupBy`. */
export function groupBy<Value, Key>(
	values: Iterable<Value>,
	keyOf: (value: Value) => Key
): Map<Key, Value[]> {
	const groups = new Map<Key, Value[]>();
	for (const value of values) append(groups, keyOf(value), value);
	return groups;
}

/** Adds a value to the key's list, which it starts if there is none. */
export function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
	if (!lists.get(key)?.push(value)) lists.set(key, [value]);
}
