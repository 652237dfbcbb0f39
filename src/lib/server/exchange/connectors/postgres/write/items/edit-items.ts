import { arriving, leaving, type TagEdit } from '../../../../tag-edit';
import type { Refusal } from '../../../connector';
import { readItems } from '../../read/items';
import {
	hasTagRows,
	isUnfiltered,
	taggingTable,
	type LinkPlan,
	type Plan
} from '../../schema/plan';
import { refusedNames } from '../push/names';
import type { Change, Edits, Push } from '../push/push';
import { applyOrRefuse, ignoredBy, NotApplied } from '../push/refusals';
import { prepareCachedLists } from './cached-lists';
import { prepareColumn } from './cells';
import { prepareLinks } from './links';

export async function editItems(push: Push, asked: Edits): Promise<Map<string, Refusal>> {
	const refusals = await whyNotNames(push, asked);
	const edits: Edits = new Map();
	for (const [ref, edit] of asked) {
		if (!refusals.has(ref) && arriving(edit).length + edit.remove.length > 0)
			edits.set(ref, withEachHeirOnce(edit));
	}
	if (edits.size === 0) return refusals;
	const changes = await prepare(push, edits);
	for (const [ref, refusal] of changes.flatMap((change) => [...change.refusals])) {
		if (!refusals.has(ref)) refusals.set(ref, refusal);
	}
	if (push.isPreview) return refusals;
	const possible = [...edits.keys()].filter((ref) => !refusals.has(ref));
	const applying = applyOrRefuse(push.session, possible, async (refs) => {
		for (const change of changes) await change.apply(refs);
		if (!cannotBeIgnored(push.plan)) await requireApplied(push, edits, refs);
	});
	// Nothing is written until the commit, so the copies can be stored while the source works.
	const [refused] = await Promise.all([applying, ...changes.map((change) => change.remember())]);
	return new Map([...refusals, ...refused]);
}

async function prepare(push: Push, edits: Edits): Promise<Change[]> {
	const { plan } = push;
	const refs = [...edits.keys()];
	if (!('links' in plan)) return [await prepareColumn(push, plan, edits)];
	const linked: Push<LinkPlan> = { ...push, plan };
	return [
		await prepareLinks(linked, edits),
		...(await prepareCachedLists(linked, refs, { edits }))
	];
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

async function whyNotNames(push: Push, edits: Edits): Promise<Map<string, Refusal>> {
	if (hasTagRows(push.plan)) return new Map();
	const byName = await refusedNames(push, new Set([...edits.values()].flatMap(arriving)));
	return new Map(
		[...edits].flatMap(([ref, edit]) => {
			const refusal = arriving(edit)
				.map((name) => byName.get(name))
				.find(Boolean);
			return refusal ? [[ref, refusal]] : [];
		})
	);
}

/** The links were locked as they were read, and no type, scope or mark can hide one of them. */
function cannotBeIgnored(plan: Plan): boolean {
	return hasTagRows(plan) && plan.links.table.isPlain && isUnfiltered(plan.tags);
}

/** A trigger or a policy can skip a row without an error. So can an id from another tenant. */
async function requireApplied(
	{ session, plan }: Push,
	edits: Edits,
	refs: string[]
): Promise<void> {
	const found = await readItems(session, plan, refs);
	const tagsByRef = new Map(found.map(({ ref, tags }) => [ref, tags]));
	const skipped = refs.filter((ref) => {
		const [tags, edit] = [tagsByRef.get(ref), edits.get(ref)!];
		if (!tags) return true;
		const has = (tag: string): boolean => tags.includes(tag);
		return leaving(edit).some(has) || !arriving(edit).every(has);
	});
	if (skipped.length === 0) return;
	throw new NotApplied(ignoredBy(taggingTable(plan)), skipped);
}
