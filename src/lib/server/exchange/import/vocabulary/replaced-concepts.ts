import type { ImportReport, VocabularyRow } from '$lib/contract/import';
import { nameKey } from '$lib/contract/names';
import { LOCKED } from '$lib/contract/tag';
import { quoted } from '$lib/contract/wording';
import { itemsOfTags } from '$lib/server/engine/changes/links';
import type { Plan } from '$lib/server/engine/changes/plan';
import { planRetirement } from '$lib/server/library/tags/plan-retirement';
import { holderKeys, type StoredTag } from '$lib/server/library/tags/stored-tags';
import { hasRole, type Acting } from '$lib/server/platform/actor';
import { groupBy } from '$lib/server/platform/group-by';
import { addOverwrite, addProblem } from '../../connectors/file/report';

export interface Replaced {
	row: VocabularyRow;
	tag: StoredTag;
	heirKey: number;
}

/** The library's tags for the concepts that a row replaces: by URI, or else by the name of one with none. */
export function replacedBy(
	{ replaces = [] }: VocabularyRow,
	byUri: Map<string, StoredTag>,
	holders: Map<string, StoredTag>
): StoredTag[] {
	return replaces.flatMap(({ uri = '', name = '' }) => {
		const named = holders.get(nameKey(name));
		const isSame = named && !named.state.uri && nameKey(named.state.text) === nameKey(name);
		return byUri.get(uri) ?? (isSame ? named : []);
	});
}

/** Retires each tag with its heir as the replacement, as an administrator would. */
export async function planReplacements(
	acting: Acting,
	plan: Plan,
	replaced: Replaced[],
	isStillListed: (key: number) => boolean,
	report: ImportReport
): Promise<void> {
	if (replaced.length === 0) return;
	const [lock = 0] = (await holderKeys(acting, [LOCKED])).values();
	const involved = replaced.flatMap(({ tag, heirKey }) => [tag.key, heirKey]);
	const itemsByTag = await itemsOfTags(acting.db, [lock, ...involved]);
	const allowed = replaced.filter(({ row, tag }) => {
		const isLocked = [...itemsByTag.of(tag.key)].some((item) => itemsByTag.of(lock).has(item));
		const why = !hasRole(acting.actor, 'administrator')
			? 'Only an administrator can retire a tag.'
			: isStillListed(tag.key)
				? 'Another concept in the file goes by its name. Move its items by hand.'
				: isLocked && 'It is on a locked item, which no import changes. Retire it by hand.';
		const what = `${quoted(tag.state.text)} was not replaced by ${quoted(row.name)}.`;
		if (why) addProblem(report, row.line, `${what} ${why}`);
		return !why;
	});
	for (const [key, ofHeir] of groupBy(allowed, ({ heirKey }) => heirKey)) {
		const tags = ofHeir.map(({ tag }) => tag);
		planRetirement(plan, itemsByTag, tags, { key });
	}
}

/** Once the checks have seen the plan. */
export function reportReplacements(
	{ joins }: Plan,
	replaced: Replaced[],
	report: ImportReport
): void {
	for (const { row, tag } of replaced)
		if (joins.has(tag.key))
			addOverwrite(report, tag.state.text, 'status', 'active', `replaced by ${row.name}`);
}
