import { isPhrase, searchWords } from '$lib/contract/item-filter';
import { sql } from 'kysely';
import { isSystemName } from '$lib/contract/names';
import { describeRule, type RuleDefinition, type RuleRef } from '$lib/contract/rule';
import { quoted } from '$lib/contract/wording';
import type { Plan } from '$lib/server/engine/changes/plan';
import {
	byAge,
	isRuleDecision,
	mapRuleTags,
	readRules,
	ruleDecision,
	type RuleTags,
	type StoredRule
} from '$lib/server/library/policy/stored-rules';
import { selectValue, type Scope } from '$lib/server/platform/database';
import { PREPARED } from '$lib/server/platform/prepared';
import type { TagState } from '$lib/server/platform/tables';
import { TenantCache } from '$lib/server/platform/tenant-cache';
import { fieldConditions, type DescriptionUse, type ItemRule } from './item-rule';
import { OrderedRules } from './ordered-rules';
import { stratify, type Clash } from './stratify';
import { readVocabulary, type Vocabulary } from './vocabulary';

/** A stored rule, read against today's tags. */
export interface ResolvedRule {
	stored: StoredRule;
	ref: RuleRef;
	definition: RuleDefinition;
	/** The tags that its own lead to. */
	tagKeys: number[];
	/** Why it cannot run. */
	problem?: string;
	/** The older rule that it clashes with. */
	clashesWith?: RuleRef;
}

export interface RuleSet {
	rules: ResolvedRule[];
	/** The item rules that run. */
	ordered: OrderedRules;
	readsDescriptions?: DescriptionUse;
	vocabulary: Vocabulary;
}

interface Cached {
	version: string;
	stored: StoredRule[];
	ruleSet?: RuleSet;
}

/** Reading and ordering hundreds of rules would cost more than the small edit that they run in. */
const cache = new TenantCache<Cached>();

async function current(scope: Scope): Promise<Cached> {
	const { db, tenantId } = scope;
	const version = await selectValue(
		db,
		sql<string>`(select vocabulary_version from tenant where tenant_id = ${tenantId}) ${PREPARED}`
	);
	const known = cache.get(tenantId);
	if (known && known.version === version) return known;
	return cache.set(tenantId, { version, stored: await readRules(scope) });
}

/** The rules as a plan will leave them and their tags, or nothing if there is none. */
export async function readRuleSet(scope: Scope, plan?: Plan): Promise<RuleSet | undefined> {
	const cached = await current(scope);
	const stored = withDecisions(cached.stored, plan);
	if (stored.length === 0) return undefined;
	if (plan && bearsOnRules(plan)) return resolveRules(scope, stored, plan);
	return (cached.ruleSet ??= await resolveRules(scope, stored));
}

function withDecisions(rules: StoredRule[], plan?: Plan): StoredRule[] {
	const decisions = plan?.decisions.filter(isRuleDecision) ?? [];
	if (decisions.length === 0) return rules;
	return [
		...rules.filter(({ id }) => decisions.every(({ name }) => name !== ruleDecision(id))),
		...decisions.flatMap(({ after }) => (after as StoredRule | null) ?? [])
	].sort(byAge);
}

/** No rule can know of a new, ordinary tag outside the tree. */
function bearsOnRules({ decisions, tags }: Plan): boolean {
	return (
		decisions.length > 0 ||
		tags.some(({ before, after }) => before || after.parent_key || isSystemName(after.text))
	);
}

/** Where two of `stored` clash, the later one is left out. */
export async function resolveRules(
	scope: Scope,
	stored: StoredRule[],
	plan?: Plan
): Promise<RuleSet> {
	const vocabulary = await readVocabulary(scope, {
		tags: stored.flatMap(({ tags }) => Object.values(tags ?? {}).flat()),
		withTree: stored.some(({ when }) => when?.include_children),
		plan
	});
	const runnable = new Map<ItemRule, ResolvedRule>();
	const rules = stored.map((rule) => {
		const { resolved, tags } = resolve(rule, vocabulary);
		if (tags && !rule.paused && !resolved.problem)
			runnable.set(compile(resolved, tags, vocabulary), resolved);
		return resolved;
	});
	const { isOrdinary } = vocabulary;
	const { strata, clashes } = stratify([...runnable.keys()], isOrdinary);
	for (const clash of clashes) {
		const blame = { problem: describeClash(clash, vocabulary), clashesWith: clash.other.ref };
		Object.assign(runnable.get(clash.rule) as ResolvedRule, blame);
	}
	const sought = [...runnable.values()].flatMap(({ stored: { when } }) =>
		[when?.words, when?.text].flatMap(searchWords)
	);
	const readsDescriptions = sought.some(isPhrase)
		? 'phrases'
		: sought.length > 0
			? 'words'
			: undefined;
	return { rules, ordered: new OrderedRules(strata, isOrdinary), readsDescriptions, vocabulary };
}

function resolve(
	stored: StoredRule,
	{ graph }: Vocabulary
): { resolved: ResolvedRule; tags?: RuleTags<number> } {
	const tags =
		stored.tags &&
		mapRuleTags(stored.tags, (keys) => [...new Set(keys.map((key) => graph.survivorOf(key).key))]);
	let definition: RuleDefinition = { steps: stored.steps };
	if (tags) {
		const { add, remove, ...lists } = mapRuleTags(tags, (keys) =>
			keys.map((key) => graph.get(key).state.text)
		);
		const named = Object.entries(lists).filter(([, names]) => names.length > 0);
		definition = { when: { ...stored.when, ...Object.fromEntries(named) }, add, remove };
	}
	const tagKeys = Object.values(tags ?? {}).flat();
	const problem = stored.tags && problemWithTags(stored.tags, graph);
	const ref = { id: stored.id, text: stored.name ?? describeRule(definition) };
	return { resolved: { stored, ref, definition, tagKeys, problem }, tags };
}

function problemWithTags(tags: RuleTags<number>, graph: Vocabulary['graph']): string | undefined {
	const today = (keys: number[]): TagState[] => keys.map((key) => graph.survivorOf(key).state);
	// Running without the tag would drop a condition, and so change more items than was meant.
	const lost = today(Object.values(tags).flat()).find(({ status }) => status !== 'active');
	if (lost)
		return `Its tag ${quoted(lost.text)} ${lost.status === 'retired' ? 'is retired' : 'no longer exists'}.`;
	const heading = today(tags.add).find(({ group_flags }) => group_flags);
	if (heading) return `It adds ${quoted(heading.text)}, which is a group and is not put on items.`;
	// Once a merge has joined the tag that it looks for to one that it removes, it would strip every use.
	const stripped = today(tags.remove).filter((state) => !today(tags.add).includes(state));
	const purged = [...tags.tag, ...tags.any_tag]
		.flatMap((tested) => {
			const { key, state } = graph.survivorOf(tested);
			const same = tags.remove.filter((removed) => graph.survivorOf(removed).key === key);
			return stripped.includes(state) ? [tested, ...same] : [];
		})
		.find((key) => graph.get(key).status === 'merged');
	if (!purged) return undefined;
	const [old, kept] = [graph.get(purged), graph.survivorOf(purged)].map(({ state }) =>
		quoted(state.text)
	);
	const verb = tags.remove.includes(purged) ? 'remove' : 'look for';
	return `It was to ${verb} ${old}, which has been merged into ${kept}. It would now remove that.`;
}

function compile(
	{ ref, stored: { when = {} } }: ResolvedRule,
	{ tag, any_tag, not_tag, add, remove }: RuleTags<number>,
	{ archived, branchOf }: Vocabulary
): ItemRule {
	const meant = (keys: number[]): number[] =>
		when.include_children ? keys.flatMap(branchOf) : keys;
	const wantsArchived = when.include_archived || [...tag, ...any_tag].includes(archived);
	return {
		ref,
		required: [...tag.map((key) => [key]), ...(any_tag.length > 0 ? [any_tag] : [])].map(meant),
		excluded: meant(not_tag),
		isUntagged: !!when.untagged,
		unlessArchived: wantsArchived ? undefined : archived,
		...fieldConditions(when),
		add,
		remove
	};
}

function describeClash({ rule, other, tag }: Clash, { graph }: Vocabulary): string {
	const named = `this rule: ${other.ref.text}.`;
	if (!tag) return `It has to run both before and after ${named}`;
	const name = quoted(graph.get(tag).state.text);
	if (rule === other) return `It both adds and removes ${name}.`;
	return rule.add.includes(tag)
		? `It adds ${name}, which is removed by ${named}`
		: `It removes ${name}, which is added by ${named}`;
}
