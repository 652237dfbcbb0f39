import type { Plan } from '$lib/server/engine/changes/plan';
import type { Base, Pair } from '../snapshot/base';
import type { Bindings, Step } from './bind';

export interface Linking {
	base: Base;
	plan: Plan;
	bindings: Bindings;
	/** A preview has none. */
	pull: number | undefined;
}

/** In the order of an item's entries. */
export type Steps = (Step | undefined)[];

/** Plans an item's outstanding entries. `kept` are links that no drop may take. */
export function planLinks(linking: Linking, pair: Pair, kept: ReadonlySet<number>): Steps {
	const { plan, bindings } = linking;
	const { key, entries, held } = pair;
	const given: number[] = [];
	const item = [key];
	const additions = entries.map(({ id, state }) => {
		const step = state === 'added' ? bindings.additionOf(id as string) : undefined;
		if (!step) return undefined;
		for (const link of step.links) {
			if (given.includes(link)) continue;
			plan.link(held.has(link) ? 'confirmed' : 'added', link, item);
			given.push(link);
		}
		return held.size === 0
			? step
			: { ...step, links: step.links.filter((link) => !held.has(link)) };
	});
	if (!entries.some(({ state }) => state === 'dropped')) return additions;
	const drops = planDrops(linking, pair, new Set([...given, ...kept]));
	return additions.map((step, at) => step ?? drops[at]);
}

function planDrops({ base, plan, pull }: Linking, pair: Pair, wanted: Set<number>): Steps {
	const { key, entries, held } = pair;
	const staying = entries.flatMap(({ state, tag }) => (!state && tag ? tag : []));
	const needed = new Set(staying.flatMap((tag) => base.tags.linksFor(tag)));
	const removed = new Set<number>();
	return entries.map(({ id, version, state, tag }): Step | undefined => {
		if (state !== 'dropped' || !tag) return undefined;
		// It is here for a tag that was merged into it. The drop waits, in case that is undone.
		if (held.has(tag) && needed.has(tag) && !staying.includes(tag) && !wanted.has(tag))
			return undefined;
		const links = base.tags
			.linksFor(tag)
			.filter((link) => held.has(link) && !needed.has(link) && !wanted.has(link));
		for (const link of links) {
			if (!removed.has(link)) plan.link('removed', link, [key]);
			removed.add(link);
		}
		// No undo of what took it off here is to put back what the source has dropped too.
		if (!held.has(tag) && !wanted.has(tag) && !needed.has(tag) && pull)
			plan.claim({ rootKey: pull, tagKey: tag, isGiven: false }, key);
		return {
			effect: 'removed',
			links,
			taken: { id, version, tag, state: 'gone', drop: pull, seq: base.seq }
		};
	});
}

/** The source has changed only how it spells a tag, or which of two equal rows it uses. */
export function passOnRespelled({ base, bindings }: Linking, pair: Pair): void {
	for (const dropped of pair.entries.filter(({ state, id }) => state === 'dropped' && id)) {
		const tag = base.terms.get(dropped.id)?.tag;
		const added = pair.entries.find(
			({ state, id }) => state === 'added' && tag && bindings.knownTag(id as string) === tag
		);
		if (!added || (base.wasTakenBack(dropped.pull) && !base.shows(pair.held, tag as number)))
			continue;
		const { id } = added;
		bindings.tagOf(id as string);
		const passed = { ...dropped, id, version: base.terms.get(id)?.version, state: undefined };
		pair.entries = pair.entries.flatMap((entry) =>
			entry === dropped ? [] : entry === added ? passed : entry
		);
	}
}
