import type { ImportReport, VocabularyRow } from '$lib/contract/import';
import { nameKey } from '$lib/contract/names';
import { visibleKey } from '$lib/contract/text-keys';
import { quoted } from '$lib/contract/wording';
import { aliasField, EXISTENCE, Plan, type Objection } from '$lib/server/engine/changes/plan';
import type { Planning } from '$lib/server/engine/operations/kind';
import { nameHolders, type StoredTag } from '$lib/server/library/tags/stored-tags';
import type { TagState } from '$lib/server/platform/tables';
import { usableNames } from './known-names';
import { dropAlias, mergeNames } from './read-vocabulary';
import { addProblem } from './report';

const WHY_NO_ALIAS: Record<Objection['reason'], string> = {
	blocked: 'The policy blocks that name.',
	taken: 'Another tag in the file has that name.',
	role: 'Only an administrator adds aliases.',
	closed_list: 'Only an administrator adds aliases.'
};

export async function planVocabulary(
	context: Planning,
	rows: VocabularyRow[],
	report: ImportReport
): Promise<Plan> {
	const names = rows.map(({ name }) => name);
	const usable = await usableNames(context, names, report);
	const holders = await nameHolders(
		context,
		rows.flatMap(({ aliases }) => aliases)
	);
	const plan = new Plan();

	function newAliases({ line, aliases }: VocabularyRow, tag: StoredTag | null): string[] {
		return aliases.filter((alias) => {
			const holder = holders.get(nameKey(alias));
			if (holder && holder.key === tag?.key) {
				plan.confirm({ subject: 'tag', fields: [aliasField(alias)] }, holder.key);
			} else if (holder) {
				const why = `It belongs to the tag ${quoted(holder.state.text)}; merge the two instead.`;
				dropAlias(report, line, alias, why);
			}
			return !holder;
		});
	}

	// Several names may stand for one tag, which a plan edits once.
	const edits = new Map<number, { tag: StoredTag; state: TagState }>();
	const created = new Map<string, VocabularyRow>();
	for (const row of rows) {
		const tag = usable.get(row.name);
		if (tag === undefined) continue;
		const aliases = newAliases(row, tag);
		if (!tag) {
			const twin = created.get(visibleKey(row.name));
			created.set(
				visibleKey(row.name),
				twin ? mergeNames([twin, { ...row, aliases }]) : { ...row, aliases }
			);
			continue;
		}
		const state = edits.get(tag.key)?.state ?? { ...tag.state };
		const fields = [
			EXISTENCE,
			...(row.description === tag.state.description ? ['description'] : [])
		];
		plan.confirm({ subject: 'tag', fields }, tag.key);
		state.description = descriptionFor(row, state);
		state.aliases = [...state.aliases, ...aliases];
		edits.set(tag.key, { tag, state });
	}
	for (const { name, description = '', aliases } of created.values())
		plan.createTag(name, { description, aliases });
	for (const { tag, state } of edits.values()) plan.editTag(tag, state);
	await context.check(plan);
	reportLeftOut(plan.objections, rows, usable, report);
	return plan;
}

/** A row for an old name fills a gap, and does not overrule the surviving tag. */
function descriptionFor({ name, description }: VocabularyRow, state: TagState): string {
	const isOverruled = state.description !== '' && nameKey(name) !== nameKey(state.text);
	return !description || isOverruled ? state.description : description;
}

function reportLeftOut(
	objections: Objection[],
	rows: VocabularyRow[],
	tags: Map<string, StoredTag | null>,
	report: ImportReport
): void {
	const lines = new Map<string, number>();
	for (const { line, name, description, aliases } of rows) {
		if (description) lines.set(`description ${tags.get(name)?.state.text}`, line);
		for (const alias of aliases) lines.set(`alias ${alias}`, line);
	}
	for (const { part, name, reason } of objections) {
		const line = lines.get(`${part} ${name}`) ?? 0;
		if (part === 'alias') dropAlias(report, line, name, WHY_NO_ALIAS[reason]);
		if (part === 'description')
			addProblem(report, line, 'The description was left out. Only an administrator changes one.');
	}
}
