import { listed } from '$lib/contract/wording';

const LONGEST_SHOWN = 60;

/** How often each value occurs, the most frequent first. */
export function tally<Value>(values: Value[]): [value: Value, times: number][] {
	const times = new Map<Value, number>();
	for (const value of values) times.set(value, (times.get(value) ?? 0) + 1);
	// Ties go by value. An update reorders rows, which would change a question's choices and void its answer.
	return [...times].sort((a, b) => b[1] - a[1] || (`${a[0]}` < `${b[0]}` ? -1 : 1));
}

/** The share of the values that pass, which is 1 if there are no values. */
export function shareOf<Value>(values: Value[], test: (value: Value) => boolean): number {
	return values.length === 0 ? 1 : values.filter(test).length / values.length;
}

export function shortened(value: string): string {
	const letters = [...value];
	return letters.length > LONGEST_SHOWN ? `${letters.slice(0, LONGEST_SHOWN).join('')}…` : value;
}

/** A sentence for a question. */
export function examplesOf(values: (string | null | undefined)[]): string {
	const common = tally(values.flatMap((value) => value || [])).slice(0, 3);
	if (common.length === 0) return 'It is empty so far.';
	return `It holds values such as ${listed(common.map(([value]) => shortened(value)))}.`;
}
