import type { Plan } from '$lib/server/engine/changes/plan';
import type { Base, Pair } from '../base/base';
import type { Entry } from '../base/entries';
import type { Bindings } from './bind';

/** One of the source's changes, which is in the base only if the rules let its links through. */
export interface Step {
	at: number;
	effect: 'added' | 'removed';
	links: number[];
	taken: Entry;
}

export interface Linking {
	base: Base;
	plan: Plan;
	bindings: Bindings;
	/** A preview has none. */
	pull: number | undefined;
}

/** Plans an item's outstanding entries. `kept` are links that no drop may take. */
export function planLinks(linking: Linking, pair: Pair, kept: ReadonlySet<number>): Step[] {
	const { base, plan, bindings, pull } = linking;
	const { key, entries, held } = pair;
	const steps: Step[] = [];
	const given = new Set<number>();
	let hasDrops = false;
	for (const [at, { id, state }] of entries.entries()) {
		hasDrops ||= state === 'dropped';
		if (state !== 'added' || bindings.faults.has(id as string)) continue;
		const links = base.tags.linksFor(bindings.tagOf(id as string));
		for (const link of links) {
			if (!given.has(link)) plan.link(held.has(link) ? 'confirmed' : 'added', link, [key]);
			given.add(link);
		}
		const taken = { id, version: base.terms.get(id)?.version, tag: links[0], pull };
		steps.push({ at, effect: 'added', links: links.filter((link) => !held.has(link)), taken });
	}
	return hasDrops ? [...steps, ...planDrops(linking, pair, new Set([...given, ...kept]))] : steps;
}

function planDrops({ base, plan, pull }: Linking, pair: Pair, wanted: Set<number>): Step[] {
	const { key, entries, held } = pair;
	const staying = entries.flatMap(({ state, tag }) => (!state && tag ? tag : []));
	const needed = new Set(staying.flatMap((tag) => base.tags.linksFor(tag)));
	const removed = new Set<number>();
	return entries.flatMap(({ id, version, state, tag }, at): Step | [] => {
		if (state !== 'dropped' || !tag) return [];
		// It is here for a tag that was merged into it. The drop waits, in case that is undone.
		if (held.has(tag) && needed.has(tag) && !staying.includes(tag) && !wanted.has(tag)) return [];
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
			at,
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
