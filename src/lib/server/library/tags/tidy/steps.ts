import { LIMITS } from '$lib/contract/limits';
import { tidyName } from '$lib/contract/names';
import type { TidyStep } from '$lib/contract/tidy';
import type { Scope } from '$lib/server/platform/database';
import { compilePattern, TimeBudget } from '../patterns';
import { camelCaseSplitter } from './camel-case';
import { BETWEEN_WORDS, mostUsedSpeller } from './spellings';
import type { Rewrite, Subject } from './subjects';

const TOO_LONG = new RegExp(`^(.{${LIMITS.tagLength}}).`, 'su');

/** What the steps make of each name. Other requests are answered meanwhile. */
export async function applySteps(
	scope: Scope,
	steps: TidyStep[],
	names: Subject[]
): Promise<string[]> {
	const subjects = names.map((name) => ({ ...name }));
	const budget = new TimeBudget('steps');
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

async function compile(scope: Scope, step: TidyStep, subjects: Subject[]): Promise<Rewrite> {
	if ('split' in step) return camelCaseSplitter(scope, subjects);
	if ('spelling' in step) return mostUsedSpeller(scope, subjects);
	if ('strip_start' in step) return stripper(step.strip_start, 'start');
	if ('strip_end' in step) return stripper(step.strip_end, 'end');
	if ('case' in step) return (name) => name.toLowerCase();
	if ('separator' in step) return (name) => name.replace(BETWEEN_WORDS, () => step.separator);
	if (!step.regex) return (name) => name.replaceAll(step.find, () => step.replace);
	const pattern = compilePattern(step.find, 'steps');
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
