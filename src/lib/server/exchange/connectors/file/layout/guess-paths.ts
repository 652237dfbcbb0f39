import { groupBy } from '$lib/server/platform/group-by';
import { decodeEntities } from '../../../formats/cells/entities';
import { PATH_MARKS, stepsOf } from '../names/meaning';

/** A few such names are likelier to be `std::vector` than a tree. */
const LEAST_SHARE = 0.05;

/** The mark between a parent and its child, with the spaces that the file puts around it. */
export function guessPaths(names: string[], chosen: string | undefined): string | undefined {
	if (chosen === 'none') return undefined;
	const distinct = [...new Set(names.map((name) => decodeEntities(name).trim()))];
	const [best] = (chosen ? [chosen.trim()] : PATH_MARKS)
		.map((mark) => ({ mark, paths: distinct.filter((name) => stepsOf(name, mark)) }))
		.sort((first, second) => second.paths.length - first.paths.length);
	if (!best || (!chosen && best.paths.length <= distinct.length * LEAST_SHARE)) return undefined;
	const { mark, paths } = best;
	const spaced = paths.filter((name) => name.includes(` ${mark} `));
	return spaced.length > paths.length / 2 ? ` ${mark} ` : mark;
}

/**
 * Tells `Places|UK, People|Tom` from `Drama|Art, Modern|War`: in a list of paths, the first steps
 * recur, and a name keeps its depth.
 */
export function arePipedPaths(texts: string[], separator: string): boolean {
	const cells = [...new Set(texts)].map((text) =>
		text.split(separator).map((part) => part.split('|').map((step) => step.trim()))
	);
	const lists = cells.filter((paths) => paths.filter(({ length }) => length > 1).length > 1);
	if (lists.length === 0 || lists.length < cells.length / 10 || joinsNames(cells)) return false;
	const paths = cells.flat().filter(({ length }) => length > 1);
	const steps = paths.flatMap((path) => path.map((name, depth) => ({ name, depth })));
	const recurring = [...groupBy(steps, ({ name }) => name).values()].filter((uses) => uses[1]);
	const steady = recurring.filter((uses) => uses.every(({ depth }) => depth === uses[0]?.depth));
	return steady.some(([use]) => use?.depth === 0) && steady.length >= recurring.length * 0.9;
}

/**
 * In `Smith, John|Doe, Jane`, what follows a comma belongs to what precedes it. The first step of a
 * path follows all sorts of names, or starts a cell.
 */
function joinsNames(cells: string[][][]): boolean {
	const joints = cells.flatMap((paths) =>
		paths.flatMap(([after, ...below], at) =>
			at > 0 && below.length > 0 ? { before: paths[at - 1]?.at(-1), after } : []
		)
	);
	const starts = new Set(cells.map(([first]) => first?.[0]));
	const followers = new Set(joints.map(({ after }) => after).filter((name) => !starts.has(name)));
	const pairs = new Set(joints.map(({ before, after }) => `${before},${after}`));
	const startsWithPath = cells.some(([first = []]) => first.length > 1);
	return !startsWithPath || (joints.length > 2 && followers.size > pairs.size / 2);
}
