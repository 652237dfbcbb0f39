import type { Policy } from '$lib/contract/policy';
import type { Plan } from '$lib/server/engine/changes/plan';
import type { CheckOptions } from '$lib/server/engine/changes/check-options';
import type { Checks } from '$lib/server/engine/operations/domain';
import { asPolicy, POLICY } from '$lib/server/library/policy/policy';
import { applyRules } from '$lib/server/library/rules/apply';
import { traceRedirects } from '$lib/server/library/tags/redirects';
import type { Acting } from '$lib/server/platform/actor';
import type { Origin } from '$lib/server/platform/tables';
import { readConstraints, type Constraints } from './constraints';
import { countsTowardsLimit, requireUnderCreationLimit } from './creation-limit';
import { checkDistinctTags } from './distinct-tags';
import { checkGroups, noteAffectedGroups } from './group-checks';
import { checkItems } from './item-checks';
import { checkNamesFree, checkNamingPolicy, checkTagRoles } from './tag-checks';
import { checkTree } from './tree-checks';

/** Every plan passes `check`: previewed or run, and whether an edit, an import, an undo or a redo. */
export class PlanChecks implements Checks {
	readonly #limitedNames = new Set<string>();
	#policy: Policy | undefined;
	#undoPolicy: Policy | undefined;

	constructor(
		private readonly acting: Acting,
		private readonly origin: Origin
	) {}

	get limitedTags(): number {
		return this.#limitedNames.size;
	}

	async check(plan: Plan, checkOptions: CheckOptions): Promise<void> {
		if (plan.isChecked) return;
		const { acting } = this;
		this.#notePolicyChange(plan);
		let read: Promise<Constraints> | undefined;
		const constraints = (): Promise<Constraints> => (read ??= this.#constraintsOn(plan));
		if (!checkOptions.isExempt) checkTagRoles(acting, plan, checkOptions);
		await checkDistinctTags(acting, plan);
		await checkNamesFree(acting, plan, checkOptions);
		if (!checkOptions.isExempt && plan.tags.length > 0)
			checkNamingPolicy(acting, plan, checkOptions, (await constraints()).policy);
		// An undo or a redo keeps every link, and the inbox lists those that break a group.
		if (checkOptions.chosenIn && plan.rootKey === undefined && (await constraints()).hasGroups)
			await checkGroups(acting, plan, checkOptions);
		if (!checkOptions.isExempt && checkOptions.editsItems)
			await checkItems(acting, plan, checkOptions, constraints);
		await this.#checkCreationLimit(plan, checkOptions);
		await checkTree(acting, plan, checkOptions);
		await noteAffectedGroups(acting, plan, checkOptions);
		await traceRedirects(acting, plan);
		// An undo runs no rule, and a redo repeats what they did.
		if (plan.rootKey === undefined && !checkOptions.isExempt)
			await applyRules(acting, plan, this.origin);
		plan.isChecked = true;
	}

	async #constraintsOn({ rootKey }: Plan): Promise<Constraints> {
		const stored = await readConstraints(this.acting);
		const policy = (rootKey === null && this.#undoPolicy) || this.#policy || stored.policy;
		return { ...stored, policy };
	}

	/** A preview writes no plan, so the policy that one sets is remembered for those after it. */
	#notePolicyChange({ decisions, rootKey }: Plan): void {
		const change = decisions.find(({ name }) => name === POLICY);
		if (!change) return;
		const [before, after] = [asPolicy(change.before), asPolicy(change.after)];
		this.#policy = after;
		if (rootKey !== null) return;
		// What is undone along with a change of policy was done under one of the two, so the laxer holds.
		const [first, second] = [before.most_tags_per_item, after.most_tags_per_item];
		const stillBlocked = new Set(after.blocked_names);
		this.#undoPolicy = {
			creation: after.creation,
			blocked_names: before.blocked_names.filter((name) => stillBlocked.has(name)),
			most_tags_per_item: first && second && Math.max(first, second)
		};
	}

	async #checkCreationLimit(plan: Plan, checkOptions: CheckOptions): Promise<void> {
		const known = this.#limitedNames.size;
		for (const name of countsTowardsLimit(this.acting, plan, checkOptions))
			this.#limitedNames.add(name);
		if (this.limitedTags > known) await requireUnderCreationLimit(this.acting, this.limitedTags);
	}
}
