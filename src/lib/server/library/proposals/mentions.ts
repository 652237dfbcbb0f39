import type { StepInput } from '$lib/server/platform/tables';
import type { Mentions } from './draft';

/** The fields in which requests name tags. */
interface Naming {
	tag_id?: string;
	tag_ids?: string[];
	source_ids?: string[];
	target_id?: string;
	parent_id?: string | null;
	replacement_id?: string | null;
	groups?: Naming[];
	moves?: Naming[];
	text?: string;
	into?: string[];
	parent_name?: string;
	matched?: number[];
}

export function idsIn(step: Naming): string[] {
	const { tag_id, tag_ids, source_ids, target_id, parent_id, replacement_id } = step;
	const inner = (step.groups ?? step.moves ?? []).flatMap(idsIn);
	return [tag_id, tag_ids, source_ids, target_id, parent_id, replacement_id, inner].flatMap(
		(ids) => ids ?? []
	);
}

/** The names that a step takes for a tag if one has them, and otherwise creates. */
export function wantedNamesIn(step: Naming): string[] {
	return step.into ?? (step.parent_name ? [step.parent_name] : []);
}

export function mentionsIn(steps: StepInput[]): Mentions {
	const all: Naming[] = steps;
	return {
		ids: all.flatMap(idsIn),
		keys: all.flatMap(({ matched }) => matched ?? []),
		names: all.flatMap((step) => step.text ?? wantedNamesIn(step))
	};
}
