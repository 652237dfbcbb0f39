import { decodeEntities, PATH_MARKS, stepsOf } from '../names/meaning';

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
	if (lists.length === 0 || lists.length < cells.length / 10) return false;
	const paths = cells.flat().filter(({ length }) => length > 1);
	const depths = new Map<string, number[]>();
	for (const path of paths) {
		for (const [depth, name] of path.entries()) {
			if (!depths.get(name)?.push(depth)) depths.set(name, [depth]);
		}
	}
	const recurring = [...depths.values()].filter(({ length }) => length > 1);
	const steady = recurring.filter((each) => each.every((depth) => depth === each[0]));
	return steady.some(([depth]) => depth === 0) && steady.length >= recurring.length * 0.9;
}
