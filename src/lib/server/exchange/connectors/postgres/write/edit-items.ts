import type { TagEdit } from '../../../tag-edit';
import type { Refusal } from '../../connector';
import type { Session } from '../connection/session';
import { readItems } from '../read/items';
import { whyNotName } from '../read/reader';
import { hasTagRows, type Plan } from '../schema/plan';
import type { Edit } from './link-changes';
import type { Editor } from './link-editor';
import { applyOrRefuse, ignoredBy, Skipped } from './refusals';

export async function editItems(
	session: Session,
	plan: Plan,
	editor: Editor,
	edits: Map<string, TagEdit>
): Promise<Map<string, Refusal>> {
	const refusals = new Map<string, Refusal>();
	const possible: Edit[] = [];
	for (const [ref, asked] of edits) {
		const edit = withEachHeirOnce(asked);
		const refusal = editor.whyNot(edit) ?? whyNotNames(plan, edit);
		if (refusal) refusals.set(ref, refusal);
		else if (arriving(edit).length + edit.remove.length > 0) possible.push([ref, edit]);
	}
	const refused = await applyOrRefuse(session, possible, async (some) => {
		await editor.apply(some);
		if (!isBoundToApply(plan)) await requireApplied(session, plan, some);
	});
	for (const [[ref], refusal] of refused) refusals.set(ref, refusal);
	return refusals;
}

function arriving({ add, replace }: TagEdit): string[] {
	return [...add, ...replace.map(({ to }) => to)];
}

/** Where two of an item's tags become one, the first link moves and the other goes. */
function withEachHeirOnce(edit: TagEdit): TagEdit {
	if (edit.replace.length < 2) return edit;
	const first = edit.replace.filter(
		({ to }, at, all) => all.findIndex((other) => other.to === to) === at
	);
	const others = edit.replace.filter((pair) => !first.includes(pair)).map(({ from }) => from);
	return { ...edit, replace: first, remove: [...edit.remove, ...others] };
}

function whyNotNames(plan: Plan, edit: TagEdit): Refusal | undefined {
	if (hasTagRows(plan)) return undefined;
	const reasons = arriving(edit).flatMap((name) => whyNotName(plan, name) ?? []);
	return reasons[0] ? { reason: reasons[0] } : undefined;
}

/** The links were locked as they were read, and no type or scope can turn one into another. */
function isBoundToApply(plan: Plan): boolean {
	return 'links' in plan && plan.links.table.isPlain && !!plan.tags && plan.tags.fixed.size === 0;
}

/** A trigger or a policy can skip a row without an error. So can an id from another tenant. */
async function requireApplied(session: Session, plan: Plan, edits: Edit[]): Promise<void> {
	const refs = edits.map(([ref]) => ref);
	const found = await readItems(session, plan, refs);
	const tagsByRef = new Map(found.map(({ ref, tags }) => [ref, tags]));
	const skipped = edits.filter(([ref, edit]) => {
		const tags = tagsByRef.get(ref);
		if (!tags) return true;
		const leaving = [...edit.remove, ...edit.replace.map(({ from }) => from)];
		return (
			leaving.some((tag) => tags.includes(tag)) || arriving(edit).some((tag) => !tags.includes(tag))
		);
	});
	if (skipped.length === 0) return;
	throw new Skipped(ignoredBy('links' in plan ? plan.links.table : plan.items.table), skipped);
}
