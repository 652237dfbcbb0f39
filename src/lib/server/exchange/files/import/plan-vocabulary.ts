import type { ImportReport, VocabularyRow } from '$lib/contract/import';
import { nameKey } from '$lib/contract/names';
import { quoted } from '$lib/contract/wording';
import { Plan } from '$lib/server/engine/changes/plan';
import type { Planning } from '$lib/server/engine/operations/kind';
import { NamingRules } from '$lib/server/library/policy/policy';
import { nameHolders, type StoredTag } from '$lib/server/library/tags/stored-tags';
import { hasRole } from '$lib/server/platform/actor';
import type { TagState } from '$lib/server/platform/tables';
import { usableNames } from './known-names';
import { dropAlias } from './read-vocabulary';
import { addProblem } from './report';

export async function planVocabulary(
	context: Planning,
	rows: VocabularyRow[],
	report: ImportReport
): Promise<Plan> {
	const names = rows.map(({ name }) => name);
	const naming = await NamingRules.of(context);
	const usable = await usableNames(context, naming, names, report);
	const holders = await nameHolders(
		context,
		rows.flatMap(({ aliases }) => aliases)
	);
	const isAdministrator = hasRole(context.actor, 'administrator');

	function newAliases({ line, aliases }: VocabularyRow, tag: StoredTag | null): string[] {
		return aliases.filter((alias) => {
			const holder = holders.get(nameKey(alias));
			if (!holder && naming.isBlocked(alias)) {
				dropAlias(report, line, alias, 'The policy blocks that name.');
				return false;
			}
			if (holder && holder.key !== tag?.key) {
				const why = `It belongs to the tag ${quoted(holder.state.text)}; merge the two instead.`;
				dropAlias(report, line, alias, why);
			} else if (!holder && !isAdministrator) {
				dropAlias(report, line, alias, 'Only an administrator adds aliases.');
			}
			return !holder && isAdministrator;
		});
	}

	function descriptionFor({ line, name, description }: VocabularyRow, state: TagState): string {
		// A row for an old name fills a gap, and does not overrule the surviving tag.
		const isOverruled = state.description !== '' && nameKey(name) !== nameKey(state.text);
		if (!description || description === state.description || isOverruled) return state.description;
		if (isAdministrator) return description;
		addProblem(report, line, 'The description was left out. Only an administrator changes one.');
		return state.description;
	}

	const plan = new Plan();
	// Several names may stand for one tag, which a plan edits once.
	const edits = new Map<number, { tag: StoredTag; state: TagState }>();
	for (const row of rows) {
		const tag = usable.get(row.name);
		if (tag === undefined) continue;
		const aliases = newAliases(row, tag);
		if (!tag) {
			naming.create(plan, row.name, { description: row.description ?? '', aliases });
			continue;
		}
		const state = edits.get(tag.key)?.state ?? { ...tag.state };
		state.description = descriptionFor(row, state);
		state.aliases = [...state.aliases, ...aliases];
		edits.set(tag.key, { tag, state });
	}
	for (const { tag, state } of edits.values()) plan.editTag(tag, state);
	return plan;
}
