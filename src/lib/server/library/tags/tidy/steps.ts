import { setImmediate } from 'node:timers/promises';
import { RE2JS } from 're2js';
import { LIMITS } from '$lib/contract/limits';
import { tidyName } from '$lib/contract/names';
import type { TidyStep } from '$lib/contract/tidy';
import { invalidField } from '$lib/server/platform/errors';

const JOINERS = String.raw`\s_\-\u2010\u2011＿－`;
const BETWEEN_WORDS = new RegExp(`(?<=[^${JOINERS}])[${JOINERS}]+(?=[^${JOINERS}])`, 'g');
const TOO_LONG = new RegExp(`^(.{${LIMITS.tagLength}}).`, 'su');
/** Replacing takes time in proportion to this, and at worst to the square of the name's length. */
const LARGEST_PROGRAM = 500;
const SLICE_MS = 20;
const MOST_MS = 5_000;

type Rewrite = (name: string) => string;

/** What the steps make of each name. Other requests are answered meanwhile. */
export async function applySteps(steps: TidyStep[], names: string[]): Promise<string[]> {
	const rewrites = steps.map(compile);
	const started = performance.now();
	let sliceEnd = started + SLICE_MS;
	const results: string[] = [];
	for (let name of names) {
		for (const rewrite of rewrites) {
			name = tidyName(rewrite(name));
			if (performance.now() > sliceEnd) sliceEnd = await nextSlice(started);
			// It will be refused. Further steps could multiply it, and the table needs only its start.
			const start = name.length > LIMITS.tagLength && TOO_LONG.exec(name)?.[1];
			if (!start) continue;
			name = [...start, '…'].join('');
			break;
		}
		results.push(name);
	}
	return results;
}

/** Lets other work in, and gives the time at which to do so again. */
async function nextSlice(started: number): Promise<number> {
	if (performance.now() - started > MOST_MS)
		throw invalidField(
			'steps',
			'These steps take too long on so many tags. Simplify the pattern, or select fewer tags.'
		);
	await setImmediate();
	return performance.now() + SLICE_MS;
}

function compile(step: TidyStep): Rewrite {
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
