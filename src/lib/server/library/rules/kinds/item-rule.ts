import { sql } from 'kysely';
import { isNarrowing } from '$lib/contract/item-filter';
import { LIMITS } from '$lib/contract/limits';
import { nameKey } from '$lib/contract/names';
import type { InputOf } from '$lib/contract/requests';
import { LOCKED } from '$lib/contract/tag';
import { counted, quoted } from '$lib/contract/wording';
import { itemsOfTags } from '$lib/server/engine/changes/links';
import { EXISTENCE, type Plan } from '$lib/server/engine/changes/plan';
import type { PlanContext } from '$lib/server/engine/operations/kind';
import { matchesFilter } from '$lib/server/library/items/filter';
import type { RuleTags, StoredRule } from '$lib/server/library/policy/stored-rules';
import { wantedTags } from '$lib/server/library/tags/wanted-tags';
import { selectKeys, type Scope } from '$lib/server/platform/database';
import { AppError, invalidField } from '$lib/server/platform/errors';
import { sourceIds } from '../list';
import type { ResolvedRule, RuleSet } from '../rule-set';

const NO_TAGS: RuleTags<number> = { tag: [], any_tag: [], not_tag: [], add: [], remove: [] };

/** The item rule that a request asks for. What it leaves out stays as it was. */
export async function readItemRule(
	context: PlanContext,
	plan: Plan,
	input: InputOf<'save_rule'>,
	before: StoredRule | undefined
): Promise<Pick<StoredRule, 'when' | 'tags'>> {
	async function keysOf(field: string, names: string[], createMissing = false): Promise<number[]> {
		const find = await wantedTags(context, plan, names, { field, createMissing });
		const keys = [...new Set(names.flatMap(find))];
		// Without this, undoing the import that made a tag would take it from under the rule.
		for (const key of keys) if (key > 0) plan.confirm({ subject: 'tag', fields: [EXISTENCE] }, key);
		return keys;
	}

	const tags = { ...(before?.tags ?? NO_TAGS) };
	let when = before?.when;
	if (input.when) {
		await requireSoundFilter(context, input.when);
		const { tag = [], any_tag = [], not_tag = [], ...fields } = input.when;
		tags.tag = await keysOf('when.tag', tag);
		tags.any_tag = await keysOf('when.any_tag', any_tag);
		tags.not_tag = await keysOf('when.not_tag', not_tag);
		const both = not_tag.find((name) => tag.some((other) => nameKey(other) === nameKey(name)));
		if (both) throw invalidField('when.not_tag', `No item can both have and lack ${quoted(both)}.`);
		when = JSON.parse(JSON.stringify({ ...fields, source_id: fields.source_id?.toLowerCase() }));
	}
	if (input.add) tags.add = await keysOf('add', input.add, input.create_missing);
	if (input.remove) tags.remove = await keysOf('remove', input.remove);
	if (!when) throw invalidField('when', 'Say which items the rule is for, or give it steps.');
	if (tags.add.length + tags.remove.length === 0)
		throw invalidField('add', 'Name at least one tag to add or remove.');
	return { when, tags };
}

async function requireSoundFilter(
	scope: Scope,
	when: NonNullable<InputOf<'save_rule'>['when']>
): Promise<void> {
	if (!isNarrowing(when)) {
		const problem =
			'This rule would match every item. Give it a condition, such as a tag or a word in the title.';
		throw new AppError('UNSAFE_FILTER', { problem }, [{ field: 'when' }]);
	}
	if (when.source_id && !(await sourceIds(scope)).has(when.source_id.toLowerCase()))
		throw new AppError('SOURCE_NOT_FOUND');
}

/** Refuses a rule that could not run. It must be the last of the set, so that a clash is its own. */
export function requireRunnable({ rules, vocabulary }: RuleSet): void {
	const { stored, problem, clashesWith } = rules.at(-1) as ResolvedRule;
	if (stored.tags?.remove.includes(vocabulary.locked))
		throw invalidField(
			'remove',
			`Rules leave locked items alone, so none can remove ${quoted(LOCKED)}.`
		);
	if (problem && !stored.paused)
		throw new AppError('RULES_CLASH', { problem }, clashesWith && [{ rule: clashesWith }]);
}

/** Has the rules run on the items that the last of them would change, and confirms its tags on the rest. */
export async function planFirstApplication(
	scope: Scope,
	plan: Plan,
	{ rules, ordered }: RuleSet
): Promise<void> {
	const { ref, definition } = rules.at(-1) as ResolvedRule;
	const { add = [], remove = [] } = ordered.strata.flat().find((rule) => rule.ref === ref) ?? {};
	const matching = await selectKeys(
		scope.db,
		sql`select key from item where ${await matchesFilter(scope, definition.when ?? {})}`
	);
	if (matching.length * add.length > LIMITS.bulkLinks)
		throw new AppError('BULK_EDIT_TOO_LARGE', { limit: counted(LIMITS.bulkLinks, 'change') });
	const held = await itemsOfTags(scope.db, [...add, ...remove], matching);
	for (const tag of add) plan.link('confirmed', tag, [...held.of(tag)]);
	plan.ruleTargets = matching.filter(
		(key) =>
			add.some((tag) => !held.of(tag).has(key)) || remove.some((tag) => held.of(tag).has(key))
	);
}
