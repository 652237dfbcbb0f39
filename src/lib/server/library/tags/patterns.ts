import { setImmediate } from 'node:timers/promises';
import { RE2JS, type RE2JSSyntaxException } from 're2js';
import { quoted } from '$lib/contract/wording';
import { invalidField } from '$lib/server/platform/errors';

/** Matching takes time in proportion to this, and replacing at worst to the square of the name's length. */
const LARGEST_PROGRAM = 500;
const SLICE_MS = 20;
const MOST_MS = 5_000;

/** RE2 never backtracks, so no pattern can make a match take exponential time. */
export function compilePattern(source: string, field: string, flags = 0): RE2JS {
	let pattern: RE2JS;
	try {
		pattern = RE2JS.compile(source, flags);
	} catch (error) {
		const why = inPlainWords(error as RE2JSSyntaxException);
		throw invalidField(field, `That regular expression cannot be used: ${why}.`);
	}
	if (pattern.programSize() > LARGEST_PROGRAM)
		throw invalidField(field, 'That pattern is too large: use fewer words or repeats.');
	return pattern;
}

function inPlainWords({ error, input }: RE2JSSyntaxException): string {
	const part = quoted(input ?? '');
	const reasons: Record<string, string> = {
		'missing closing )': 'a “(” is never closed',
		'missing closing ]': 'a “[” is never closed',
		'unexpected )': 'a “)” has no “(” before it',
		'missing argument to repetition operator': `${part} has nothing before it to repeat`,
		'invalid nested repetition operator': `${part} repeats a repeat, so put “\\” before each sign that you mean as it is`,
		'trailing backslash at end of expression': 'it ends in a “\\” with nothing after it',
		'invalid repeat count': `${part} is not a count of repeats from 0 to 1,000`
	};
	return reasons[error] ?? `${part} is not understood`;
}

/** The tags whose names match, ignoring case. Other requests are answered meanwhile. */
export async function matchingPattern<Tag extends { text: string }>(
	source: string,
	tags: Tag[]
): Promise<Tag[]> {
	const pattern = compilePattern(source.normalize('NFC'), 'pattern', RE2JS.CASE_INSENSITIVE);
	const [budget, found] = [new TimeBudget('pattern'), [] as Tag[]];
	for (const tag of tags) {
		if (pattern.test(tag.text)) found.push(tag);
		if (budget.isSliceOver()) await budget.nextSlice();
	}
	return found;
}

/** Counts the time spent on names, and not the time spent waiting for the database. */
export class TimeBudget {
	#spent = 0;
	#since = performance.now();

	constructor(private readonly field: string) {}

	resume(): void {
		this.#since = performance.now();
	}

	pause(): void {
		this.#spent += performance.now() - this.#since;
	}

	isSliceOver(): boolean {
		return performance.now() - this.#since > SLICE_MS;
	}

	/** Lets other work in. */
	async nextSlice(): Promise<void> {
		this.pause();
		if (this.#spent > MOST_MS)
			throw invalidField(
				this.field,
				'This takes too long on so many tags. Simplify the pattern, or select fewer tags.'
			);
		await setImmediate();
		this.resume();
	}
}
