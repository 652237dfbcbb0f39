import { nameKey } from '$lib/contract/names';
import { type Plan } from '$lib/server/engine/changes/plan';
import { namesHeld } from '$lib/server/engine/changes/write-rows';
import type { Planned } from '$lib/server/engine/operations/kind';
import { holderKeys } from '$lib/server/library/tags/stored-tags';
import { TAGS_PER_PART } from '../log/spans';
import type { PendingChanges } from './pending-changes';

/** After this long, a part ends with the step that it is in. */
const PART_MS = 100;

/** Plans from a key on, and returns the key to go on from, or undefined at the end. */
type Stage = (
	from: number
) => AsyncGenerator<Plan, number | undefined> | Promise<number | undefined>;

/** The stages of one undo, redo or restore, which share one set of pending changes. */
export interface Pass {
	changes: PendingChanges;
	stages: Stage[];
	/** Asked after each step. True when what is pending cannot be committed before the pass ends. */
	mustStayAtomic?(): Promise<boolean>;
	/** What a request that was planned again did this time. */
	summary?: Planned['summary'];
}

export type Cursor = [pass: number, stage: number, from: number];

/** Plans the passes in order: all in one transaction, or one part of them if `inParts`. */
export function inStages(
	passes: Pass[],
	inParts: boolean,
	start: Cursor = [0, 0, 0]
): Required<Pick<Planned, 'plans' | 'rest'>> {
	let [passAt, stageAt, from] = start;
	async function* plans(): AsyncGenerator<Plan> {
		const deadline = Date.now() + PART_MS;
		let mustStayAtomic = false;
		for (let pass; (pass = passes[passAt]);) {
			const step = (pass.stages[stageAt] as Stage)(from);
			const next = step instanceof Promise ? await step : yield* step;
			[stageAt, from] = next === undefined ? [stageAt + 1, 0] : [stageAt, next];
			const isOver = stageAt === pass.stages.length;
			mustStayAtomic = !isOver && (!inParts || mustStayAtomic || !!(await pass.mustStayAtomic?.()));
			if (mustStayAtomic) continue;
			yield* pass.changes.finish();
			if (isOver) [passAt, stageAt] = [passAt + 1, 0];
			if (inParts && Date.now() > deadline) return;
		}
	}
	return {
		plans: plans(),
		rest: () => (passAt < passes.length ? { at: [passAt, stageAt, from] } : undefined)
	};
}

/** The key at which a stage resumes after this page of tags, or undefined after the last page. */
export function nextTagKey(keys: number[]): number | undefined {
	return keys.length < TAGS_PER_PART ? undefined : (keys.at(-1) as number) + 1;
}

/** Whether an edit waits for later stages: a tag must lose its items first, or another its name. */
export async function waitsForItems(changes: PendingChanges): Promise<boolean> {
	const { edits } = changes;
	if (changes.merging.length > 0) return true;
	const edited = new Set(edits.map(({ key }) => key));
	const wanted = edits.flatMap(({ stored, state }) => {
		const held = new Set(namesHeld(stored).map(nameKey));
		return namesHeld(state).filter((name) => !held.has(nameKey(name)));
	});
	const holders = await holderKeys(changes.context, wanted);
	return [...holders.values()].some((key) => !edited.has(key));
}
