export interface Reversal<State> {
	values: Partial<State>;
	/** Fields that have been given yet another value since. */
	conflicts: (keyof State)[];
}

/** Takes back an edit's plain fields, where they still hold what it wrote. */
export function threeWay<State extends object>(
	before: State,
	after: State,
	now: State
): Reversal<State> {
	const reversal: Reversal<State> = { values: {}, conflicts: [] };
	for (const field of Object.keys(after) as (keyof State)[]) {
		if (Array.isArray(after[field]) || before[field] === after[field]) continue;
		if (now[field] === after[field]) reversal.values[field] = before[field];
		else if (now[field] !== before[field]) reversal.conflicts.push(field);
	}
	return reversal;
}
