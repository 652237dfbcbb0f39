import type { ImportReport, VocabularyRow } from '$lib/contract/import';
import { distinctNames, nameKey } from '$lib/contract/names';
import { quoted } from '$lib/contract/wording';
import type { CheckOptions } from '$lib/server/engine/changes/check-options';
import { aliasField, EXISTENCE, Plan } from '$lib/server/engine/changes/plan';
import { BLANK_TAG } from '$lib/server/engine/changes/states';
import type { PlanContext } from '$lib/server/engine/operations/kind';
import { withGroup } from '$lib/server/library/tags/group-flags';
import { treeGraph } from '$lib/server/library/tags/stored-graph';
import { nameHolders, type StoredTag } from '$lib/server/library/tags/stored-tags';
import { hasRole } from '$lib/server/platform/actor';
import type { TagState } from '$lib/server/platform/tables';
import { findRenames, tagsByUri, type Renames } from './concepts';
import { dropAlias, dropParent } from './read-vocabulary';
import {
	planReplacements,
	replacedBy,
	reportReplacements,
	type Replaced
} from './replaced-concepts';
import { reportLeftOut, reportOverwrites } from './report-plan';
import { usableNames } from './usable-names';

const PLAIN_FIELDS = ['description', 'colour', 'group_flags', 'parent_key'] as const;
type Values = Pick<TagState, (typeof PLAIN_FIELDS)[number] | 'aliases' | 'uri'> & { text?: string };

/** The limit on an item's tags must not keep it from a retired tag's replacement. */
const CHECK_OPTIONS: CheckOptions = { editsItems: false, skips: ['names'] };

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
	const byUri = await tagsByUri(context, rows);
	const renames = await findRenames(context, rows, byUri, report);
	const usable = await usableNames(context, rows, byUri, renames, report);
	const holders = await nameHolders(
		context,
		rows.flatMap((row) => [
			...row.aliases,
			...oldNamesOf(row),
			...(byUri.has(row.uri ?? '') ? [row.name] : [])
		])
	);
	const tree = treeGraph(context);
	if (rows.some(({ parent }) => parent))
		await tree.load([...usable.values()].flatMap((tag) => tag?.key ?? []));
	const plan = Object.assign(new Plan(), { checkOptions: CHECK_OPTIONS });
	const keyOf = (name: string): number => usable.get(name)?.key ?? plan.createTagOnce(name);
	const isAdministrator = hasRole(context.actor, 'administrator');

	function newAliases(row: VocabularyRow, key: number, replaced: StoredTag[]): string[] {
		const tag = usable.get(row.name);
		// The new label of a concept whose tag has been merged away is one more name for the survivor.
		const isMergedAway = byUri.has(row.uri ?? '') && byUri.get(row.uri ?? '')?.key !== tag?.key;
		const unasked = [...oldNamesOf(row), ...(isMergedAway ? [row.name] : [])];
		const asked = row.aliases.filter((alias) => {
			const holder = holders.get(nameKey(alias));
			if (holder?.key === key) plan.confirm({ subject: 'tag', fields: [aliasField(alias)] }, key);
			else if (holder && !replaced.some((old) => old.key === holder.key)) {
				const why = `It belongs to the tag ${quoted(holder.state.text)}; merge the two instead.`;
				dropAlias(report, row.line, alias, why);
			}
			return !holder;
		});
		return [...asked, ...unasked.filter((name) => !holders.has(nameKey(name)))];
	}

	const drafts = new Map<number, Draft>();
	const replaced = new Map<number, Replaced>();
	for (const row of rows) {
		const { line, name, parent } = row;
		const tag = usable.get(name);
		if (tag === undefined) continue;
		const parent_key = parent && usable.has(parent) ? keyOf(parent) : undefined;
		const key = keyOf(name);
		const draft = drafts.get(key) ?? { line, tag, values: valuesOf(tag, renames) };
		const isSameConcept = !!tag && byUri.get(row.uri ?? '')?.key === key;
		// A row for an old name fills a gap, and does not overrule the surviving tag.
		const mayOverrule = isSameConcept || (!!tag && nameKey(name) === nameKey(tag.state.text));
		const { description, colour } = row;
		const said = { description, colour, parent_key, group_flags: withGroup(0, row.group) };
		const same = [EXISTENCE];
		for (const field of PLAIN_FIELDS) {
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

		const old = replacedBy(row, byUri, holders);
		for (const each of old) replaced.set(each.key, { row, tag: each, heirKey: key });
		// A tag keeps the first URI that it is given, unless that concept is the one replaced.
		const isFree = !draft.values.uri || old.some((each) => each.key === key);
		if (row.uri && !byUri.has(row.uri) && isFree && (!tag || (mayOverrule && isAdministrator)))
			draft.values.uri = row.uri;
		const aliases = distinctNames([...draft.values.aliases, ...newAliases(row, key, old)]);
		const own = nameKey(draft.values.text ?? tag?.state.text ?? name);
		draft.values.aliases = aliases.filter((alias) => nameKey(alias) !== own);
		drafts.set(key, draft);
	}
	for (const [key, { tag, values }] of drafts) {
		if (tag) plan.editTag(tag, values);
		else plan.amendNewTag(key, values);
	}
	await context.check(plan);

	// Only now is it known which new tags are allowed.
	const kept = new Set(plan.tags.map(({ key }) => key));
	const ending = [...replaced.values()].filter(
		({ tag, heirKey }) =>
			tag.state.status === 'active' && tag.key !== heirKey && (heirKey > 0 || kept.has(heirKey))
	);
	await planReplacements(context, plan, ending, (key) => drafts.has(key), report);
	await context.check(plan);
	reportLeftOut(plan.objections, rows, [...drafts.values()], report);
	await reportOverwrites(context, plan, report);
	reportReplacements(plan, ending, report);
	return plan;
}

function oldNamesOf({ replaces = [] }: VocabularyRow): string[] {
	return replaces.flatMap(({ name }) => name ?? []);
}

function valuesOf(tag: StoredTag | null, { names, released }: Renames): Values {
	const { description, colour, group_flags, parent_key, aliases, uri } = tag?.state ?? BLANK_TAG;
	const values = { description, colour, group_flags, parent_key, aliases, uri };
	const text = tag && names.get(tag.key);
	if (!text) return values;
	const old = released.has(nameKey(tag.state.text)) ? [] : [tag.state.text];
	return { ...values, text, aliases: [...aliases, ...old] };
}
