import type { Plan } from '$lib/server/engine/changes/plan';
import { planTags } from '$lib/server/library/items/plan-item';
import type { SyncedLink } from '../snapshot/links';
import type { Snapshot } from '../snapshot/snapshot';
import type { Bindings, Step } from './bindings';
import type { IncomingItem } from './items';

export interface PullContext {
	snapshot: Snapshot;
	plan: Plan;
	bindings: Bindings;
}

/** In the order of an item's links. */
export type Steps = (Step | undefined)[];

/** Plans an item's outstanding links. It also gets `unsent`, and no drop takes `survivors` off. */
export function planLinks(
	pulling: PullContext,
	arrival: IncomingItem,
	{ unsent, survivors }: { unsent: number[]; survivors: number[] }
): Steps {
	const { plan, bindings } = pulling;
	const { key, links, held } = arrival;
	const given = [...unsent];
	const additions = links.map(({ id, state, isPushed }) => {
		const step = state === 'added' ? bindings.additionOf(id as string) : undefined;
		if (!step) return undefined;
		given.push(...step.tagKeys);
		if (plan.tidiedNames.size > 0)
			plan.tidiedNames.get(bindings.nameOf(id as string))?.itemKeys?.push(key);
		if (held.size === 0 && !isPushed) return step;
		const tagKeys = step.tagKeys.filter((tag) => !held.has(tag));
		return { ...step, tagKeys, link: { ...step.link, isPushed } };
	});
	planTags(plan, key, given, held);
	noteRedirects(pulling, arrival, additions);
	if (!links.some(({ state }) => state === 'dropped')) return additions;
	const drops = planDrops(pulling, arrival, new Set([...given, ...survivors]));
	return additions.map((step, at) => step ?? drops[at]);
}

/** Lets the undo of a merge, a replacement or a split give the item the tag that it arrived with. */
function noteRedirects(
	{ snapshot: { tags }, plan }: PullContext,
	arrival: IncomingItem,
	additions: Steps
): void {
	for (const step of additions) {
		const named = step?.link.tag;
		if (!named || tags.get(named).status === 'active') continue;
		const hasOwn = (target: number): boolean =>
			additions.some((other) => other?.link.tag === target) ||
			arrival.links.some(({ tag, state }) => tag === target && !state);
		for (const { key } of [...tags.targets(named), ...tags.deadEnds(named)]) {
			if (key === named && tags.get(key).retirement) continue;
			plan.redirect(named, key, arrival.key);
			if (hasOwn(key)) plan.redirect(key, key, arrival.key);
		}
	}
}

function planDrops(
	{ snapshot, plan }: PullContext,
	arrival: IncomingItem,
	wanted: Set<number>
): Steps {
	const { key, links, held } = arrival;
	const staying = links.filter(({ state, tag }) => !state && tag);
	const needed = new Set(staying.flatMap(({ tag }) => snapshot.tags.linksFor(tag as number)));
	const removed = new Set<number>();
	return links.map(({ id, version, state, tag }): Step | undefined => {
		if (state !== 'dropped' || !tag) return undefined;
		// The item has it for a tag that was merged into it. The drop waits, in case that is undone.
		const isOwn = staying.some((link) => link.tag === tag && !(link.isPushed && id === undefined));
		if (held.has(tag) && needed.has(tag) && !isOwn && !wanted.has(tag)) return undefined;
		const tagKeys = snapshot.tags
			.linksFor(tag)
			.filter((each) => held.has(each) && !needed.has(each) && !wanted.has(each));
		for (const each of tagKeys) {
			if (!removed.has(each)) plan.link('removed', each, [key]);
			removed.add(each);
		}
		// Both sides removed this tag. Record that, so that undoing our removal does not restore it.
		if (!held.has(tag) && !wanted.has(tag) && !needed.has(tag)) plan.confirmAbsent(tag, key);
		return {
			effect: 'removed',
			tagKeys,
			link: { id, version, tag, state: 'gone', seq: snapshot.seq }
		};
	});
}

/** The source has changed only how it spells a tag, or which of two equal rows it uses. */
export function withRespellings(
	{ snapshot, bindings }: PullContext,
	{ links }: IncomingItem
): SyncedLink[] {
	const { remoteTags } = snapshot;
	for (const dropped of links.filter(({ state, id }) => state === 'dropped' && id)) {
		const tag = remoteTags.get(dropped.id)?.tag;
		const added = links.find(
			({ state, id }) => state === 'added' && tag && bindings.knownTag(id as string) === tag
		);
		if (!added?.id || bindings.faults.has(added.id)) continue;
		bindings.bind(added.id);
		const respelled = { ...dropped, ...bindings.linkTo(added.id), state: undefined };
		links = links.flatMap((link) => (link === dropped ? [] : link === added ? respelled : link));
	}
	return links;
}
