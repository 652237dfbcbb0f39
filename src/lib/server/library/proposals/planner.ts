import { setImmediate as nextTurn } from 'node:timers/promises';
import { LIMITS } from '$lib/contract/limits';
import { nameKey } from '$lib/contract/names';
import type { OperationResult } from '$lib/contract/operation';
import type { Policy } from '$lib/contract/policy';
import { listed, quoted } from '$lib/contract/wording';
import type { Plan } from '$lib/server/engine/changes/plan';
import type { PlanContext } from '$lib/server/engine/operations/kind';
import { checkDistinctTags } from '$lib/server/library/checks/distinct-tags';
import { checkNamesFree, checkNamingPolicy } from '$lib/server/library/checks/tag-checks';
import { checkTree } from '$lib/server/library/checks/tree-checks';
import { readPolicy } from '$lib/server/library/policy/policy';
import { meaningsOf } from '$lib/server/library/tags/resolve';
import { tagsById, tagsByKey, type TagScope } from '$lib/server/library/tags/stored-tags';
import type { Actor } from '$lib/server/platform/actor';
import { AppError } from '$lib/server/platform/errors';
import type { StepInput } from '$lib/server/platform/tables';
import { Draft, type Mentions } from './draft';
import { idsIn, wantedNamesIn } from './mentions';
import { changesStatus, PlanSum } from './plan-sum';
import type { StepNames } from './step-text';

const TURN_MS = 20;
/** An edited tag or a decision takes about as much memory as this many links. */
const LINKS_IN_A_ROW = 10;
/** Steps share the text of aliases. At this weight, every step can give one tag another. */
const ALIASES_IN_A_LINK = 4;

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
	#size = 0;
	#turnEnds = 0;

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
		if (performance.now() > this.#turnEnds) {
			await nextTurn();
			this.#turnEnds = performance.now() + TURN_MS;
		}
		if (this.#size > LIMITS.proposalLinks) return new AppError('STEP_PAST_LIMIT');
		const taken = await this.#plan(step, vet).catch((error: unknown) =>
			error instanceof AppError ? error : Promise.reject(error)
		);
		if (taken instanceof AppError) return taken;
		this.#size += sizeOf(taken.plan);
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
		const meanings = await meaningsOf(this.context, wantedNamesIn(step));
		return {
			nameOf,
			meantBy(name) {
				const meant = meanings.get(nameKey(name))?.tags ?? [];
				return meant.length > 0 ? meant.map(({ state }) => state.text) : [name];
			},
			selected: [...ids.map(nameOf), ...matched.map(({ state }) => state.text)],
			tags: tags.map(({ id, state }) => ({ id, text: state.text }))
		};
	}

	async #plan(step: StepInput, vet?: (plan: Plan) => void): Promise<TakenStep> {
		const { context } = this;
		const kind = context.kindNamed(step.kind);
		const planned = await kind.plan(context, step);
		const [plan] = planned.plans as [Plan];
		// These are the checks that can refuse a change to tags. The sum goes through them all.
		await checkDistinctTags(context, plan);
		vet?.(plan);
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

/** In a chain of merges, each step holds the links and aliases of all those before it. */
function sizeOf({ tags, links, decisions }: Plan): number {
	let size = (tags.length + decisions.length) * LINKS_IN_A_ROW;
	for (const { after } of tags) size += after.aliases.length / ALIASES_IN_A_LINK;
	for (const { itemKeys } of links) size += itemKeys.length;
	return size;
}

function requireSomeChange({ tags, links, decisions, distinctPairs: [pair] }: Plan): void {
	if (tags.length + links.length + decisions.length > 0) return;
	throw pair
		? new AppError('STEP_JOINS_DISTINCT', { names: listed(pair.map(({ text }) => text)) })
		: new AppError('STEP_CHANGES_NOTHING');
}
