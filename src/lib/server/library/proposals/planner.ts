import { setImmediate as nextTurn } from 'node:timers/promises';
import type { OperationResult } from '$lib/contract/operation';
import type { Policy } from '$lib/contract/policy';
import { listed, quoted } from '$lib/contract/wording';
import type { Plan } from '$lib/server/engine/changes/plan';
import type { PlanContext } from '$lib/server/engine/operations/kind';
import { checkDistinctTags } from '$lib/server/library/checks/distinct-tags';
import { checkNamesFree, checkNamingPolicy } from '$lib/server/library/checks/tag-checks';
import { checkTree } from '$lib/server/library/checks/tree-checks';
import { readPolicy } from '$lib/server/library/policy/policy';
import { tagsById, tagsByKey, type TagScope } from '$lib/server/library/tags/stored-tags';
import type { Actor } from '$lib/server/platform/actor';
import { AppError } from '$lib/server/platform/errors';
import type { StepInput } from '$lib/server/platform/tables';
import { Draft, type Mentions } from './draft';
import { idsIn } from './mentions';
import { changesStatus, PlanSum } from './plan-sum';
import type { StepNames } from './step-text';

const STEPS_IN_A_TURN = 20;

/** Only an administrator applies a step, so it is planned for one, whoever is looking. */
export function asAdministrator(actor: Actor): Actor {
	return { ...actor, roles: ['administrator'] };
}

export interface TakenStep {
	plan: Plan;
	details: Partial<OperationResult> | undefined;
}

/** Plans steps in turn, each by its own kind, on a draft that holds the steps before it. */
export class StepPlanner {
	readonly sum = new PlanSum();
	#tried = 0;

	private constructor(
		readonly context: PlanContext & TagScope,
		readonly draft: Draft,
		private readonly policy: Policy
	) {}

	static async open(context: PlanContext, mentions: Mentions): Promise<StepPlanner> {
		const draft = await Draft.open(context, mentions);
		const actor = asAdministrator(context.actor);
		return new StepPlanner({ ...context, actor, overlay: draft }, draft, await readPolicy(context));
	}

	/** A step that is refused leaves the draft as it was. `vet` may refuse its plan too. */
	async take(step: StepInput, vet?: (plan: Plan) => void): Promise<TakenStep | AppError> {
		// Most steps need no query, and thousands of those would keep other requests waiting.
		if (++this.#tried % STEPS_IN_A_TURN === 0) await nextTurn();
		const taken = await this.#plan(step, vet).catch((error: unknown) =>
			error instanceof AppError ? error : Promise.reject(error)
		);
		if (taken instanceof AppError) return taken;
		this.sum.add(taken.plan);
		await this.draft.add(taken.plan);
		return taken;
	}

	/** What a step's tags are called at this point. */
	async namesIn(step: StepInput): Promise<StepNames> {
		const named = await tagsById(this.context, idsIn(step));
		const nameOf = (id: string): string => named.get(id)?.state.text ?? 'a deleted tag';
		const matched = [...(await tagsByKey(this.context, step.matched ?? [])).values()];
		const excepted = new Set('except_ids' in step ? step.except_ids : []);
		const ids = ('tag_ids' in step && step.tag_ids?.filter((id) => !excepted.has(id))) || [];
		const tags = [...named.values(), ...matched].filter(({ state }) => state.status !== 'removed');
		return {
			nameOf,
			selected: [...ids.map(nameOf), ...matched.map(({ state }) => state.text)],
			tags: tags.map(({ id, state }) => ({ id, text: state.text }))
		};
	}

	async #plan(step: StepInput, vet?: (plan: Plan) => void): Promise<TakenStep> {
		const { context } = this;
		const kind = context.kindNamed(step.kind);
		const planned = await kind.plan(context, step);
		const [plan] = planned.plans as [Plan];
		vet?.(plan);
		// These are the checks that can refuse a change to tags. The sum goes through them all.
		await checkDistinctTags(context, plan);
		await checkNamesFree(context, plan, kind.checkOptions);
		checkNamingPolicy(context, plan, kind.checkOptions, this.policy);
		await checkTree(context, plan, kind.checkOptions);
		requireSomeChange(plan);
		// The log would show only the second, and an undo or a push would misread it.
		const again = plan.tags.find(
			(edit) => changesStatus(edit) && this.sum.hasChangedStatus(edit.key)
		);
		if (again) throw new AppError('STEP_REPEATS', { tag: quoted(again.after.text) });
		return { plan, details: planned.details?.() };
	}
}

function requireSomeChange({ tags, links, decisions, distinctPairs: [pair] }: Plan): void {
	if (tags.length + links.length + decisions.length > 0) return;
	throw pair
		? new AppError('STEP_JOINS_DISTINCT', { names: listed(pair.map(({ text }) => text)) })
		: new AppError('STEP_CHANGES_NOTHING');
}
