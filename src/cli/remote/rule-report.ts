import type { Effect } from '../../lib/contract/operation';
import { summariseRuleEffects } from '../../lib/contract/rule';
import { counted, quoted } from '../../lib/contract/wording';

/** What standing rules do within an import or a pull. */
export function describeRuleEffects(effect: Effect | null, isDone = false): string[] {
	const summary = effect && summariseRuleEffects(effect, isDone);
	if (!summary) return [];
	const { rules = [], tidied_names = [] } = effect;
	return [
		`${summary}:`,
		...rules.map(({ text, items }) => `  ${text}: ${counted(items, 'item')}`),
		...tidied_names.map(({ from, to }) => `  ${quoted(from)} to ${quoted(to)}`)
	];
}
