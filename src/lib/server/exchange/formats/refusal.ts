/** Why one item's edit cannot be written, as a sentence for the user. The other items go on. */
export class Refusal extends Error {}

export function misread(): Refusal {
	return new Refusal('Its tags are written in a way that cannot be changed safely.');
}

/** Gives a refusal's reason in place of the result. Any other error is still thrown. */
export function attempt<Result extends object>(work: () => Result): Result | string {
	try {
		return work();
	} catch (error) {
		if (error instanceof Refusal) return error.message;
		throw error;
	}
}
