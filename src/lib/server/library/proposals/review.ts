import { MOST_STEP_TAGS, type ProposalStep } from '$lib/contract/proposal';
import { CHANGES, type Plan } from '$lib/server/engine/changes/plan';
import type { PlanContext } from '$lib/server/engine/operations/kind';
import { AppError, invalidField } from '$lib/server/platform/errors';
import type { StepInput, StoredStep } from '$lib/server/platform/tables';
import { overwriteCheck, SETTERS } from './later-edits';
import { mentionsIn } from './mentions';
import { changesStatus } from './plan-sum';
import { StepPlanner, type TakenStep } from './planner';
import { stepText } from './step-text';

export type ReviewedStep = Omit<ProposalStep, 'problem'> & { problem: AppError | null };

interface Review {
	planner: StepPlanner;
	/** As the planner's, but it also refuses a step that would overwrite later work. */
	take(step: StoredStep): Promise<TakenStep | AppError>;
}

/** Gets ready to plan stored steps on today's tags. `coming` are new steps that will follow them. */
export async function openReview(
	context: PlanContext,
	stored: StoredStep[],
	coming: StepInput[] = []
): Promise<Review> {
	const inputs = stored.map(({ input }) => input);
	const planner = await StepPlanner.open(context, mentionsIn([...inputs, ...coming]));
	const { ids, keys } = mentionsIn(inputs.filter(({ kind }) => SETTERS.includes(kind)));
	const setKeys = [...keys, ...(await planner.draft.keysById(ids)).values()];
	const requireUnchanged = await overwriteCheck(context, stored, setKeys);
	return {
		planner,
		take: (step) => planner.take(step.input, (plan) => requireUnchanged(step, plan))
	};
}

/** Says what each step would do after those before it, or why it no longer fits. */
export async function reviewSteps(
	context: PlanContext,
	stored: StoredStep[],
	except: number[]
): Promise<ReviewedStep[]> {
	requirePlaces('except_steps', except, stored);
	const { planner, take } = await openReview(context, stored);
	const leftOut = new Set(except);
	const steps: ReviewedStep[] = [];
	for (const [place, step] of stored.entries()) {
		const names = await planner.namesIn(step.input);
		const [text, tags] = [stepText(step.input, names), names.tags.slice(0, MOST_STEP_TAGS)];
		const row: ReviewedStep = { ...unplanned(step), text, tags };
		steps.push(row);
		if (leftOut.has(place)) continue;
		const taken = await take(step);
		if (taken instanceof AppError) row.problem = taken;
		else {
			const { tidy, split } = taken.details ?? {};
			Object.assign(row, { items: await countItems(planner, taken.plan), tidy, split });
		}
	}
	return steps;
}

/** A step as it was proposed. */
export function unplanned({ input, text }: StoredStep): ReviewedStep & { problem: null } {
	const { kind, reason = null } = input;
	return { kind, text, reason, tags: [], items: null, problem: null };
}

export function requirePlaces(field: string, places: number[], steps: StoredStep[]): void {
	const unknown = places.find((place) => place >= steps.length);
	if (unknown !== undefined)
		throw invalidField(field, `The proposal has no step at place ${unknown}, counting from 0.`);
}

async function countItems({ draft }: StepPlanner, { tags, links }: Plan): Promise<number> {
	const relabelled = tags
		.filter((edit) => changesStatus(edit) || edit.before?.text !== edit.after.text)
		.map(({ key }) => key);
	const items = await draft.itemsOfTags(relabelled);
	const changed = links.filter(({ effect }) => CHANGES.includes(effect));
	return new Set([
		...relabelled.flatMap((key) => [...items.of(key)]),
		...changed.flatMap(({ itemKeys }) => itemKeys)
	]).size;
}
