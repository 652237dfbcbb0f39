import type { ImportReport, VocabularyRow } from '$lib/contract/import';
import { nameKey } from '$lib/contract/names';
import { quoted } from '$lib/contract/wording';
import {
	aliasField,
	BLANK_TAG,
	EXISTENCE,
	Plan,
	type Objection
} from '$lib/server/engine/changes/plan';
import type { PlanContext } from '$lib/server/engine/operations/kind';
import { resolveNames } from '$lib/server/library/tags/resolve';
import { treeGraph } from '$lib/server/library/tags/stored-graph';
import { nameHolders, tagsByKey, type StoredTag } from '$lib/server/library/tags/stored-tags';
import type { TagState } from '$lib/server/platform/tables';
import { addOverwrite, addProblem, listOnce } from '../../connectors/file/report';
import { dropAlias, dropParent } from './read-vocabulary';

const WHY_NO_ALIAS: Record<Objection['reason'], string> = {
	blocked: 'The policy blocks that name.',
	taken: 'Another tag in the file has that name.',
	role: 'Only an administrator can add aliases.',
	closed_list: 'Only an administrator can add aliases.'
};

type Values = Pick<TagState, 'description' | 'colour' | 'parent_key' | 'aliases'>;

/** Several names may stand for one tag, which a plan edits once. */
interface Draft {
	line: number;
	tag: StoredTag | null;
	values: Values;
}

export async function planVocabulary(
	context: PlanContext,
	rows: VocabularyRow[],
	report: ImportReport
): Promise<Plan> {
	const names = new Set(rows.flatMap(({ name, parent }) => (parent ? [parent, name] : [name])));
	const usable = await usableNames(context, [...names], report);
	const holders = await nameHolders(
		context,
		rows.flatMap(({ aliases }) => aliases)
	);
	const tree = treeGraph(context);
	if (rows.some(({ parent }) => parent))
		await tree.load([...usable.values()].flatMap((tag) => tag?.key ?? []));
	const plan = new Plan();
	const keyOf = (name: string): number => usable.get(name)?.key ?? plan.createTagOnce(name);

	function newAliases({ line, aliases }: VocabularyRow, key: number): string[] {
		return aliases.filter((alias) => {
			const holder = holders.get(nameKey(alias));
			if (holder?.key === key) plan.confirm({ subject: 'tag', fields: [aliasField(alias)] }, key);
			else if (holder) {
				const why = `It belongs to the tag ${quoted(holder.state.text)}; merge the two instead.`;
				dropAlias(report, line, alias, why);
			}
			return !holder;
		});
	}

	const drafts = new Map<number, Draft>();
	for (const row of rows) {
		const { line, name, parent } = row;
		const tag = usable.get(name);
		if (tag === undefined) continue;
		const parent_key = parent && usable.has(parent) ? keyOf(parent) : undefined;
		const key = keyOf(name);
		const { description, colour, parent_key: parentNow, aliases } = tag?.state ?? BLANK_TAG;
		const draft = drafts.get(key) ?? {
			line,
			tag,
			values: { description, colour, parent_key: parentNow, aliases }
		};
		// A row for an old name fills a gap, and does not overrule the surviving tag.
		const mayOverrule = tag !== null && nameKey(name) === nameKey(tag.state.text);
		const said = { description: row.description, colour: row.colour, parent_key };
		const same = [EXISTENCE];
		for (const field of ['description', 'colour', 'parent_key'] as const) {
			const value = said[field];
			if (value === tag?.state[field] && value) same.push(field);
			if (!value || value === draft.values[field] || (draft.values[field] && !mayOverrule))
				continue;
			if (field !== 'parent_key' || tree.move(key, value as number))
				Object.assign(draft.values, { [field]: value });
			else if (value !== key)
				dropParent(report, line, parent as string, `It is under ${quoted(name)} in the library.`);
		}
		if (tag) plan.confirm({ subject: 'tag', fields: same }, key);
		draft.values.aliases = [...draft.values.aliases, ...newAliases(row, key)];
		drafts.set(key, draft);
	}
	for (const [key, { tag, values }] of drafts) {
		if (tag) plan.editTag(tag, values);
		else plan.amendNewTag(key, values);
	}
	await context.check(plan);
	reportLeftOut(plan.objections, rows, [...drafts.values()], report);
	await reportOverwrites(context, plan, report);
	return plan;
}

/** By name, the active tag that it stands for, or null for a new one. The rest are reported. */
async function usableNames(
	context: PlanContext,
	names: string[],
	report: ImportReport
): Promise<Map<string, StoredTag | null>> {
	const known = await resolveNames(context, names);
	const usable = new Map<string, StoredTag | null>();
	for (const name of names) {
		const tag = known.get(nameKey(name)) ?? null;
		if (tag?.state.status === 'retired') listOnce(report.skipped_tags, { name, reason: 'retired' });
		else usable.set(name, tag);
		if (tag && usable.has(name) && nameKey(tag.state.text) !== nameKey(name))
			listOnce(report.resolved_names, { name, tag: tag.state.text });
	}
	return usable;
}

function reportLeftOut(
	objections: Objection[],
	rows: VocabularyRow[],
	drafts: Draft[],
	report: ImportReport
): void {
	const aliasLines = new Map(rows.flatMap((row) => row.aliases.map((alias) => [alias, row.line])));
	const tagLines = new Map(drafts.map(({ tag, line }) => [tag?.state.text, line]));
	for (const { part, name, reason } of objections) {
		if (part === 'alias') dropAlias(report, aliasLines.get(name) ?? 0, name, WHY_NO_ALIAS[reason]);
		else if (part !== 'tag') {
			const message = `The ${part} was left out. Only an administrator can change it.`;
			addProblem(report, tagLines.get(name) ?? 0, message);
		}
	}
}

async function reportOverwrites(
	context: PlanContext,
	plan: Plan,
	report: ImportReport
): Promise<void> {
	const moved = plan.tags.filter(
		({ before, after }) => before?.parent_key && before.parent_key !== after.parent_key
	);
	const parents = await tagsByKey(
		context,
		moved.flatMap(({ before, after }) => [before?.parent_key ?? [], after.parent_key ?? []].flat())
	);
	const planned = new Map(plan.tags.map(({ key, after }) => [key, after.text]));
	const nameOf = (key?: number | null): string | undefined =>
		parents.get(key ?? 0)?.state.text ?? planned.get(key ?? 0);
	for (const { before, after } of plan.tags) {
		if (!before) continue;
		addOverwrite(report, before.text, 'description', before.description, after.description);
		addOverwrite(report, before.text, 'colour', before.colour, after.colour);
		addOverwrite(
			report,
			before.text,
			'parent',
			nameOf(before.parent_key),
			nameOf(after.parent_key)
		);
	}
}
