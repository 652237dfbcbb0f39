import type { ImportReport, VocabularyRow } from '$lib/contract/import';
import type { Objection, Plan } from '$lib/server/engine/changes/plan';
import { groupOf } from '$lib/server/library/tags/group-flags';
import { tagsByKey, type StoredTag } from '$lib/server/library/tags/stored-tags';
import type { Scope } from '$lib/server/platform/database';
import { addOverwrite, addProblem } from '../../connectors/file/report';
import { writeGroup } from '../../formats/cells/group-settings';
import { dropAlias } from './read-vocabulary';

const WHY_NO_ALIAS: Record<Objection['reason'], string> = {
	blocked: 'The policy blocks that name.',
	taken: 'Another tag in the file has that name.',
	role: 'Only an administrator can add aliases.',
	closed_list: 'Only an administrator can add aliases.'
};

export function reportLeftOut(
	objections: Objection[],
	rows: VocabularyRow[],
	drafts: { line: number; tag: StoredTag | null }[],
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

export async function reportOverwrites(
	scope: Scope,
	plan: Plan,
	report: ImportReport
): Promise<void> {
	const moved = plan.tags.filter(
		({ before, after }) => before?.parent_key && before.parent_key !== after.parent_key
	);
	const parents = await tagsByKey(
		scope,
		moved.flatMap(({ before, after }) => [before?.parent_key ?? [], after.parent_key ?? []].flat())
	);
	const planned = new Map(plan.tags.map(({ key, after }) => [key, after.text]));
	const nameOf = (key?: number | null): string | undefined =>
		parents.get(key ?? 0)?.state.text ?? planned.get(key ?? 0);
	for (const { before, after } of plan.tags) {
		if (!before) continue;
		const [wasGroup, isGroup] = [before, after].map(({ group_flags }) => groupOf(group_flags));
		addOverwrite(report, before.text, 'name', before.text, after.text);
		addOverwrite(
			report,
			before.text,
			'group',
			wasGroup && writeGroup(wasGroup),
			isGroup && writeGroup(isGroup)
		);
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
