import { sql } from 'kysely';
import { TAG_LISTS, type TagList } from '$lib/contract/item-filter';
import type { RuleFilter } from '$lib/contract/rule';
import type { TidyStep } from '$lib/contract/tidy';
import { selectJson, type Scope } from '$lib/server/platform/database';
import { PREPARED } from '$lib/server/platform/prepared';

const RULE_TAG_LISTS = [...TAG_LISTS, 'add', 'remove'] as const;
export type RuleTags<Tag> = Record<(typeof RULE_TAG_LISTS)[number], Tag[]>;

/** A rule is a decision, so that saving one is logged and undone like any other. */
export interface StoredRule {
	id: string;
	/** Orders rules from the oldest. */
	position: number;
	name: string | null;
	/** By a person. Whether it can run is worked out, so that an undo has no pause to take back. */
	paused: boolean;
	steps?: TidyStep[];
	when?: Omit<RuleFilter, TagList>;
	/** By key, as they were saved. They are read through later merges. */
	tags?: RuleTags<number>;
}

const PREFIX = 'rule ';

export function ruleDecision(id: string): string {
	return PREFIX + id.toLowerCase();
}

export function isRuleDecision({ name }: { name: string }): boolean {
	return name.startsWith(PREFIX);
}

export function mapRuleTags<From, To>(
	tags: RuleTags<From>,
	change: (list: From[]) => To[]
): RuleTags<To> {
	const lists = RULE_TAG_LISTS.map((list) => [list, change(tags[list])]);
	return Object.fromEntries(lists);
}

export function byAge(first: StoredRule, second: StoredRule): number {
	return first.position - second.position || first.id.localeCompare(second.id);
}

/** Oldest first. With a field, only the rules that have it. */
export async function readRules(
	{ db, tenantId }: Scope,
	field: keyof StoredRule = 'id'
): Promise<StoredRule[]> {
	const rows = await selectJson<{ value: StoredRule }>(
		db,
		sql`select value from decision
			where tenant_id = ${tenantId} and name like ${sql.lit(`${PREFIX}%`)} and value ? ${field} ${PREPARED}`
	);
	return rows.map(({ value }) => value).sort(byAge);
}
