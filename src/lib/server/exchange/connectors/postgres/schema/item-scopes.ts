import type { ScopeColumn } from './plan';

type Value = string | null;

export function scopeKey(values: Value[]): string {
	return JSON.stringify(values);
}

export function scopeValues(key: string): Value[] {
	return JSON.parse(key) as Value[];
}

/**
 * The scopes whose rows an item may be given: its own, and then those that are shared because they
 * have no owner. `owners` and each of `linked` have a value for each column of the scope.
 */
export function scopesOfItem(scope: ScopeColumn[], owners: Value[], linked: Value[][]): string[] {
	let found: Value[][] = [[]];
	for (const [at, each] of scope.entries()) {
		const own = ownValue(
			each,
			owners[at] ?? null,
			linked.map((values) => values[at] ?? null)
		);
		if (own === undefined) return [];
		const values = own !== null && each.column.isNullable ? [own, null] : [own];
		const isExcluded = (start: Value[]): boolean =>
			start.some((value, place) => value !== null && each.excludes?.includes(scope[place]!.column));
		found = found.flatMap((start) =>
			(isExcluded(start) ? [null] : values).map((value) => [...start, value])
		);
	}
	return found.map(scopeKey);
}

function ownValue(
	{ column, owner, sole, only }: ScopeColumn,
	ofOwner: Value,
	linked: Value[]
): Value | undefined {
	if (only !== undefined) return ofOwner === null || ofOwner === only ? only : undefined;
	if (owner && (ofOwner !== null || column.isNullable)) return ofOwner;
	const named = new Set(linked.filter((value) => value !== null));
	if (named.size > 0) return named.size === 1 ? [...named][0] : undefined;
	return linked.length > 0 ? null : sole;
}
