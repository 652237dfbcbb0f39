import { isDeepStrictEqual } from 'node:util';
import type { Policy } from '$lib/contract/policy';
import type { OperationRow } from '$lib/server/engine/changes/operation-rows';
import type { Plan } from '$lib/server/engine/changes/plan';
import { lastEditOfTag } from '$lib/server/engine/changes/provenance';
import type { Kind, PlanContext, Planned } from '$lib/server/engine/operations/kind';
import { asPolicy, POLICY } from '$lib/server/library/policy/policy';
import { isRuleDecision } from '$lib/server/library/policy/stored-rules';
import { repeatRules } from '$lib/server/library/rules/repeat';
import { tagsById } from '$lib/server/library/tags/stored-tags';
import { AppError } from '$lib/server/platform/errors';
import { decisionEntries } from '../log/decision-history';
import { lastWrite, tagHistories } from '../log/row-history';
import { ALL_ITEMS, NO_TARGET } from '../log/standing';
import { blockedByRoots, throwWithCause } from '../planning/blockers';
import type { PendingChanges } from '../planning/pending-changes';

/**
 * The fields in which a redo could overwrite later work. A rename cannot: it keeps the old name as an
 * alias.
 */
const OVERWRITTEN_FIELDS = [
	'description',
	'toggle_role',
	'parent_key',
	'colour',
	'group_flags'
] as const;

/** Plans the stored request again, so it does and refuses what the same request would. */
export async function* redoRequest(
	changes: PendingChanges,
	root: OperationRow,
	kind: Kind<unknown>
): AsyncGenerator<Plan, Planned['summary']> {
	const { context } = changes;
	const without =
		(kind.redo !== 'never' && kind.redo.from === 'request' && kind.redo.without) || [];
	const fields = Object.entries(root.input as object).filter(([name]) => !without.includes(name));
	const { plans, summary } = await kind
		.plan(context, Object.fromEntries(fields))
		.catch((error) => throwWithLastChange(context, error));
	for await (const plan of plans) {
		Object.assign(plan, { rootKey: root.key, checkOptions: kind.checkOptions });
		await requireNoLaterWork(context, root, plan);
		await changes.check(plan);
		await repeatRules(context, plan, root, ALL_ITEMS);
		yield plan;
	}
	return summary;
}

async function throwWithLastChange(context: PlanContext, error: unknown): Promise<never> {
	const id = error instanceof AppError ? error.details?.[0]?.tag?.id : undefined;
	const [tag] = (await tagsById(context, id ? [id] : [])).values();
	return throwWithCause(error, tag && (await lastEditOfTag(context, tag.key, 'status')));
}

async function requireNoLaterWork(
	context: PlanContext,
	root: OperationRow,
	{ tags, decisions }: Plan
): Promise<void> {
	const overwritten = tags.flatMap(({ key, before, after }) =>
		OVERWRITTEN_FIELDS.filter((field) => before && before[field] !== after[field]).map((field) => ({
			key,
			field
		}))
	);
	const histories = await tagHistories(
		context,
		NO_TARGET,
		overwritten.map(({ key }) => key)
	);
	const later = overwritten
		.map(({ key, field }) => lastWrite(histories.get(key) ?? [], field)?.rootKey ?? 0)
		.filter((rootKey) => rootKey > root.key);
	const policy = decisions.find(({ name }) => name === POLICY);
	for (const entry of policy ? await decisionEntries(context, NO_TARGET, POLICY) : []) {
		const isOverwritten =
			policy && settingsOf(entry).some((name) => settingsOf(policy).includes(name));
		if (entry.stands && entry.rootKey > root.key && isOverwritten) later.push(entry.rootKey);
	}
	for (const { name } of decisions.filter(isRuleDecision))
		for (const { stands, rootKey } of await decisionEntries(context, NO_TARGET, name))
			if (stands && rootKey > root.key) later.push(rootKey);
	if (later.length > 0) throw await blockedByRoots(context, later);
}

/** The settings that a change of policy altered. */
function settingsOf({ before, after }: { before: unknown; after: unknown }): string[] {
	const [old, now] = [asPolicy(before), asPolicy(after)];
	return (Object.keys(now) as (keyof Policy)[]).filter(
		(name) => !isDeepStrictEqual(old[name], now[name])
	);
}
