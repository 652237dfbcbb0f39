import { setImmediate } from 'node:timers/promises';
import { RE2JS } from 're2js';
import { LIMITS } from '$lib/contract/limits';
import { tidyName } from '$lib/contract/names';
import type { TidyStep } from '$lib/contract/tidy';
import type { Scope } from '$lib/server/platform/database';
import { invalidField } from '$lib/server/platform/errors';
import { camelCaseSplitter } from './camel-case';
import { BETWEEN_WORDS, mostUsedSpeller } from './spellings';
import type { Rewrite, Subject } from './subjects';

const TOO_LONG = new RegExp(`^(.{${LIMITS.tagLength}}).`, 'su');
/** Replacing takes time in proportion to this, and at worst to the square of the name's length. */
const LARGEST_PROGRAM = 500;
const SLICE_MS = 20;
const MOST_MS = 5_000;

/** What the steps make of each name. Other requests are answered meanwhile. */
export async function applySteps(
	scope: Scope,
	steps: TidyStep[],
	names: Subject[]
): Promise<string[]> {
	const subjects = names.map((name) => ({ ...name }));
	const budget = new TimeBudget();
	let open = subjects;
	for (const step of steps) {
		const rewrite = await compile(scope, step, open);
		const tooLong = new Set<Subject>();
		budget.resume();
		for (const subject of open) {
			const rewritten = rewrite(subject.text);
			const name = rewritten === subject.text ? rewritten : tidyName(rewritten);
			if (budget.isSliceOver()) await budget.nextSlice();
			// It will be refused. Further steps could multiply it, and the table needs only its start.
			const start = name.length > LIMITS.tagLength && TOO_LONG.exec(name)?.[1];
			subject.text = start ? [...start, '…'].join('') : name;
			if (start) tooLong.add(subject);
		}
		budget.pause();
		open = open.filter((subject) => !tooLong.has(subject));
	}
	return subjects.map(({ text }) => text);
}

/** Counts the time spent rewriting, and not the time that a step waits for the database. */
class TimeBudget {
	#spent = 0;
	#since = 0;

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
				'steps',
				'These steps take too long on so many tags. Simplify the pattern, or select fewer tags.'
			);
		await setImmediate();
		this.resume();
	}
}

async function compile(scope: Scope, step: TidyStep, subjects: Subject[]): Promise<Rewrite> {
	if ('split' in step) return camelCaseSplitter(scope, subjects);
	if ('spelling' in step) return mostUsedSpeller(scope, subjects);
	if ('strip_start' in step) return stripper(step.strip_start, 'start');
	if ('strip_end' in step) return stripper(step.strip_end, 'end');
	if ('case' in step) return (name) => name.toLowerCase();
	if ('separator' in step) return (name) => name.replace(BETWEEN_WORDS, () => step.separator);
	if (!step.regex) return (name) => name.replaceAll(step.find, () => step.replace);
	const pattern = compilePattern(step.find);
	return (name) => (pattern.test(name) ? pattern.matcher(name).replaceAll(step.replace) : name);
}

/** Spaces among the characters go with them, as in `a , ,`. */
function stripper(characters: string, side: 'start' | 'end'): Rewrite {
	const stripped = new Set([...characters, ' ']);
	const isKept = (character: string): boolean => !stripped.has(character);
	return (name) => {
		const end = side === 'start' ? name.slice(0, 1) : name.slice(-1);
		if (end !== ' ' && !characters.includes(end)) return name;
		const all = [...name];
		if (!all.some(isKept)) return '';
		return (
			side === 'start'
				? all.slice(all.findIndex(isKept))
				: all.slice(0, all.findLastIndex(isKept) + 1)
		).join('');
	};
}

/** RE2 never backtracks, so no pattern can make a match take exponential time. */
function compilePattern(source: string): RE2JS {
	let pattern: RE2JS;
	try {
		pattern = RE2JS.compile(source);
	} catch (error) {
		const why = (error as Error).message.replace(/^error parsing regexp: /, '');
		throw invalidField('steps', `That regular expression cannot be used: ${why}.`);
	}
	if (pattern.programSize() > LARGEST_PROGRAM)
		throw invalidField('steps', 'That regular expression is too large. Use smaller repeat counts.');
	return pattern;
}
