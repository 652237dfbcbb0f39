import { itemFilter, type ItemFilter } from './item-filter';
import { tagRef } from './tag';
import { describeStep, tidyStep } from './tidy';
import { counted, joined, quoted } from './wording';
import { count, text, time, z } from './zod';

/** Strict, because a misspelt field would otherwise widen the rule. */
export const ruleFilter = itemFilter
	.omit({ rule_id: true, breaks_group: true, breach: true })
	.strict();
export type RuleFilter = z.output<typeof ruleFilter>;

/** A name rule has `steps`. An item rule has the other three. */
const ruleDefinition = z.object({
	steps: z.array(tidyStep).optional(),
	when: (z.record(text, z.unknown()) as z.ZodType<RuleFilter>)
		.optional()
		.describe('A filter of items, with its tags under today’s names'),
	add: z.array(text).optional(),
	remove: z.array(text).optional()
});
export type RuleDefinition = z.output<typeof ruleDefinition>;

export const ruleRef = z.object({
	id: z.uuid(),
	text: text.describe('Its name, or else what it does')
});
export type RuleRef = z.output<typeof ruleRef>;

export const rule = ruleRef
	.extend({
		name: text.nullable(),
		...ruleDefinition.shape,
		paused: z.boolean(),
		paused_because: text.nullable().describe('Why it cannot run. Null if a person paused it'),
		items_changed: count.describe(
			'By changes that no undo or restore has taken back, less deleted items'
		),
		last_used_at: time.nullable()
	})
	.meta({ id: 'Rule' });
export type Rule = z.output<typeof rule>;

/** Two tags whose items suggest a rule. Archived items are not counted. */
export const implication = z.object({
	tag: tagRef,
	implied: tagRef,
	with_tag: count,
	with_both: count
});
export type Implication = z.output<typeof implication>;

/** What one item rule does within an operation. */
export const ruleEffect = z.object({
	text: ruleRef.shape.text,
	items: count,
	added: z.array(text),
	removed: z.array(text)
});
export type RuleEffect = z.output<typeof ruleEffect>;

export const tidiedName = z.object({ from: text, to: text });
export type TidiedName = z.output<typeof tidiedName>;

/** An effect lists no more than this, and does not count the rest. */
export const MOST_TIDIED_NAMES = 100;

/** "Rules will change 3 items and tidy 2 new names", or '' if they do nothing. */
export function summariseRuleEffects(
	effect: { items_changed_by_rules?: number; tidied_names?: TidiedName[] },
	isDone: boolean
): string {
	const { items_changed_by_rules: items = 0, tidied_names: { length } = [] } = effect;
	const names = `${length < MOST_TIDIED_NAMES ? '' : 'at least '}${counted(length, 'new name')}`;
	const parts = [
		...(items > 0 ? [`${isDone ? 'changed' : 'change'} ${counted(items, 'item')}`] : []),
		...(length > 0 ? [`${isDone ? 'tidied' : 'tidy'} ${names}`] : [])
	];
	return parts.length > 0 ? `Rules ${isDone ? '' : 'will '}${joined(parts)}` : '';
}

/** "When an item has “django”, add “python”". `mark` sets off each tag's name. */
export function describeRule(
	{ steps, when = {}, add = [], remove = [] }: RuleDefinition,
	mark: (tag: string) => string = quoted
): string {
	if (steps) return `When a new name arrives, ${joined(steps.map(describeStep))}`;
	const actions = [
		...(add.length > 0 ? [`add ${joined(add.map(mark))}`] : []),
		...(remove.length > 0 ? [`remove ${joined(remove.map(mark))}`] : [])
	];
	return `When an item ${describeConditions(when, mark)}, ${actions.join(', and ')}`;
}

/** "has “django” and lacks “python”" */
export function describeConditions(
	when: ItemFilter,
	mark: (tag: string) => string = quoted
): string {
	const { tag = [], any_tag = [], not_tag = [], query, title, words, title_words } = when;
	const under = when.include_children ? ' (or a tag under it)' : '';
	const tags = (names: string[], conjunction?: string): string =>
		joined(
			names.map((name) => mark(name) + under),
			conjunction
		);
	const whole = (search: string): string =>
		`the ${/\s/.test(search.trim()) ? 'words' : 'word'} ${quoted(search)}`;
	const conditions = [
		when.type && `is of the type ${quoted(when.type)}`,
		when.ref && `has the reference ${quoted(when.ref)}`,
		when.source_id && 'is from the chosen source',
		when.untagged && 'has no tags',
		tag.length > 0 && `has ${tags(tag)}`,
		any_tag.length > 0 && `has ${tags(any_tag, 'or')}`,
		not_tag.length > 0 && `lacks ${tags(not_tag)}`,
		query && `has ${quoted(query)} in its title or reference`,
		title && `has ${quoted(title)} in its title`,
		when.text && `has ${quoted(when.text)} in its title or description`,
		words && `has ${whole(words)} in its title or description`,
		title_words && `has ${whole(title_words)} in its title`
	];
	return joined(conditions.filter((condition): condition is string => !!condition));
}
