import type { Mapping } from '$lib/contract/import';
import { isSystemName, nameProblem, tidyName } from '$lib/contract/names';
import { decodeEntities } from '../../../formats/cells/entities';

export type Notation = Pick<Mapping, 'paths' | 'entities'>;

/** A tag's name, after those of its ancestors. */
export type Path = string[];

/** Not `/`, which is part of too many names: `ci/cd`, `tcp/ip`. */
export const PATH_MARKS = ['>', '::', '|'];

/** Arrows, comparisons and markup. */
const NO_STEP_DOWN = /[-=>]>|>=|</;

/** What a valid name in a file stands for. A reading that gives no valid names is not made. */
export function meaningOf(spelling: string, { paths, entities }: Notation): Path {
	const decoded = entities ? decodeEntities(spelling) : spelling;
	const name = decoded === spelling || nameProblem(decoded) ? spelling : tidyName(decoded);
	return (paths && stepsOf(name, paths.trim())) || [name];
}

export function stepsOf(name: string, mark: string): Path | undefined {
	if (!name.includes(mark) || (mark === '>' && NO_STEP_DOWN.test(name))) return undefined;
	const parts = name.split(mark).map(tidyName);
	// Folders are written with a slash before or after them.
	const steps = mark === '/' ? parts.filter(Boolean) : parts;
	const isPath = steps.every((step) => !nameProblem(step) && !isSystemName(step));
	return isPath && steps.length > 0 ? steps : undefined;
}
