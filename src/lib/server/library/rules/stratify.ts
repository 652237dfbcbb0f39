import { append } from '$lib/server/platform/group-by';
import type { ItemRule } from './item-rule';

// People never order item rules. As in stratified Datalog, the order follows from the tags that each
// rule tests and changes, so that there is one result.

/** A rule that cannot run beside an older one. */
export interface Clash {
	rule: ItemRule;
	other: ItemRule;
	/** The tag that one adds and the other removes. With none, each has to run before the other. */
	tag?: number;
}

interface Dependency {
	/** The rule that runs afterwards. */
	next: ItemRule;
	/** Whether the first must have finished. Otherwise the two may depend on each other. */
	isStrict: boolean;
}

type Graph = Map<ItemRule, Dependency[]>;
type IsOrdinary = (tag: number) => boolean;

/**
 * Puts rules, given oldest first, into strata that are run in turn. Where some cannot run together,
 * it leaves out the newest.
 */
export function stratify(
	rules: ItemRule[],
	isOrdinary: IsOrdinary
): { strata: ItemRule[][]; clashes: Clash[] } {
	const clashes = opposedRules(rules);
	for (;;) {
		const left = new Set(clashes.map(({ rule }) => rule));
		const graph = dependencies(
			rules.filter((rule) => !left.has(rule)),
			isOrdinary
		);
		const strata = stronglyConnected(graph);
		const cycles = strata.map((stratum) => strictCycle(graph, stratum)).filter((cycle) => !!cycle);
		if (cycles.length === 0) return { strata, clashes };
		for (const cycle of cycles) {
			const rule = rules.findLast((each) => cycle.includes(each)) as ItemRule;
			clashes.push({ rule, other: cycle.at(cycle.indexOf(rule) - 1) as ItemRule });
		}
	}
}

function opposedRules(rules: ItemRule[]): Clash[] {
	const [adders, removers] = [new Map<number, ItemRule>(), new Map<number, ItemRule>()];
	return rules.flatMap((rule) => {
		const [clash] = [
			...rule.add.map((tag) => ({
				tag,
				other: rule.remove.includes(tag) ? rule : removers.get(tag)
			})),
			...rule.remove.map((tag) => ({ tag, other: adders.get(tag) }))
		].filter(({ other }) => other);
		if (clash) return { ...clash, rule } as Clash;
		for (const tag of rule.add) adders.set(tag, adders.get(tag) ?? rule);
		for (const tag of rule.remove) removers.set(tag, removers.get(tag) ?? rule);
		return [];
	});
}

/**
 * A rule that tests for a tag only to see whether it has work to do, such as "lacks a: add a", may
 * run together with others like it. Any other test of an absence, or removal, is strict.
 */
function dependencies(rules: ItemRule[], isOrdinary: IsOrdinary): Graph {
	const graph: Graph = new Map(rules.map((rule) => [rule, []]));
	const order = (first: ItemRule, next: ItemRule, isStrict: boolean): unknown =>
		first !== next && graph.get(first)?.push({ next, isStrict });
	const [adders, removers] = [byTag(rules, 'add'), byTag(rules, 'remove')];
	const testsAbsence = (rule: ItemRule, tag: number): boolean =>
		rule.excluded.includes(tag) || (rule.isUntagged && isOrdinary(tag));
	// A rule that needs an ordinary tag adds nothing to an untagged item.
	const needsTag = ({ required }: ItemRule): boolean =>
		required.some((options) => options.every(isOrdinary));
	const changedTags = [...adders.keys(), ...removers.keys()].filter(isOrdinary);

	for (const rule of rules) {
		for (const tag of rule.required.flat()) {
			for (const adder of adders.get(tag) ?? []) order(adder, rule, false);
			for (const remover of removers.get(tag) ?? [])
				order(rule, remover, !rule.remove.includes(tag));
		}
		for (const tag of [...rule.excluded, ...(rule.isUntagged ? changedTags : [])]) {
			for (const adder of adders.get(tag) ?? [])
				if (rule.excluded.includes(tag) || !needsTag(adder))
					order(adder, rule, !testsAbsence(adder, tag));
			for (const remover of removers.get(tag) ?? []) order(remover, rule, true);
		}
		for (const remover of removers.get(rule.unlessArchived ?? 0) ?? []) order(remover, rule, true);
	}
	return graph;
}

function byTag(rules: ItemRule[], action: 'add' | 'remove'): Map<number, ItemRule[]> {
	const found = new Map<number, ItemRule[]>();
	for (const rule of rules) for (const tag of rule[action]) append(found, tag, rule);
	return found;
}

/** Tarjan's algorithm. Each component comes before those that depend on it. */
function stronglyConnected(graph: Graph): ItemRule[][] {
	const components: ItemRule[][] = [];
	const stack: ItemRule[] = [];
	const lowest = new Map<ItemRule, number>();
	function visit(rule: ItemRule): number {
		const known = lowest.get(rule);
		if (known !== undefined) return known;
		const depth = stack.push(rule) - 1;
		lowest.set(rule, depth);
		let low = depth;
		for (const { next } of graph.get(rule) ?? []) low = Math.min(low, visit(next));
		lowest.set(rule, low);
		if (low < depth) return low;
		const component = stack.splice(depth);
		for (const member of component) lowest.set(member, Infinity);
		components.push(component);
		return Infinity;
	}
	for (const rule of [...graph.keys()].reverse()) visit(rule);
	return components.reverse();
}

/** The rules on a shortest cycle through one of a component's strict dependencies, if it has any. */
function strictCycle(graph: Graph, component: ItemRule[]): ItemRule[] | undefined {
	if (component.length === 1) return undefined;
	const members = new Set(component);
	for (const last of component) {
		const strict = graph.get(last)?.find(({ next, isStrict }) => isStrict && members.has(next));
		if (!strict) continue;
		const paths = new Map([[strict.next, [strict.next]]]);
		for (const [rule, path] of paths)
			for (const { next } of graph.get(rule) ?? [])
				if (members.has(next) && !paths.has(next)) paths.set(next, [...path, next]);
		return paths.get(last);
	}
}
