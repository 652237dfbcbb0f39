import { LIMITS } from '$lib/contract/limits';
import type { NewProposal } from '$lib/contract/proposal';
import { counted } from '$lib/contract/wording';
import { latestSeq } from '$lib/server/engine/changes/clock';
import type { Plan } from '$lib/server/engine/changes/plan';
import { BLANK_TAG } from '$lib/server/engine/changes/states';
import type { PlanContext } from '$lib/server/engine/operations/kind';
import type { Translate } from '$lib/server/platform/catalogue';
import { AppError } from '$lib/server/platform/errors';
import type { StepInput, StoredStep, TagState } from '$lib/server/platform/tables';
import { markedPairsOf } from './later-edits';
import { mentionsIn } from './mentions';
import { openReview } from './review';
import { stepText } from './step-text';

const FIELD_OF = {
	description: 'description',
	parent_id: 'parent_key',
	colour: 'colour',
	toggle_role: 'toggle_role',
	group: 'group_flags'
} as const;

/** Checks steps that are to follow the `earlier` ones, and gives them as they are to be stored. */
export async function checkNewSteps(
	context: PlanContext,
	translate: Translate,
	earlier: StoredStep[],
	requests: NewProposal['steps']
): Promise<StoredStep[]> {
	const inputs: StepInput[] = [];
	let selected = countTags(earlier.map(({ input }) => input));
	for (const request of requests) {
		const accepted = await context.kindNamed(request.kind).accept?.(context, request);
		inputs.push((accepted ?? request) as StepInput);
		selected += countTags(inputs.slice(-1));
		if (selected > LIMITS.proposalTags)
			throw new AppError('PROPOSAL_TOO_LARGE', { limit: counted(LIMITS.proposalTags, 'tag') });
	}
	const { planner, take } = await openReview(context, earlier, inputs);
	for (const step of earlier) await take(step);
	const seq = await latestSeq(context);
	const steps: StoredStep[] = [];
	for (const [at, request] of inputs.entries()) {
		const names = await planner.namesIn(request);
		const taken = await planner.take(request);
		if (taken instanceof AppError) {
			// Alone, a step is refused as its operation would be, so a form can mark the field.
			if (inputs.length === 1) throw taken;
			const problem = translate(taken.code, taken.values);
			throw new AppError('STEP_REFUSED', { number: `${at + 1}`, problem }, [
				{ field: `steps.${at}`, message: problem }
			]);
		}
		const input = asMeant(request, taken.plan);
		steps.push({
			input,
			text: stepText(input, names),
			seq,
			joinsMarked: markedPairsOf(taken.plan)
		});
	}
	return steps;
}

function countTags(steps: StepInput[]): number {
	const { ids, keys } = mentionsIn(steps);
	return ids.length + keys.length;
}

/** Keeps of a request what its author saw it do, so that it does no more when it is applied. */
function asMeant(request: StepInput, plan: Plan): StepInput {
	const input: Record<string, unknown> = { ...request, occ_lock: undefined };
	if (input.override_distinct) input.override_distinct = plan.distinctPairs.length > 0;
	if (['rename_tag', 'update_tag', 'create_tag'].includes(request.kind)) {
		// A form sends back the fields that were left alone.
		const [edit] = plan.tags;
		const before: Partial<TagState> = edit?.before ?? BLANK_TAG;
		for (const [name, field] of Object.entries(FIELD_OF))
			if (before[field] === edit?.after[field]) delete input[name];
	}
	return input as StepInput;
}
