import { randomUUID } from 'node:crypto';
import type { NewRow, Refusal, TagRow } from '../../../connector';
import { findCompanions, type Companion } from '../../inference/companions';
import { isDeleted } from '../../inference/deletion-marks';
import { copyOfTag } from '../../inference/own-columns';
import { RowFiller } from '../../inference/row-filler';
import { findNameColumns, parentColumn, slugColumn } from '../../inference/tag-columns';
import { tagRowColumns, toTagRow } from '../../read/tag-rows';
import { readLinkUses } from '../../read/uses';
import type { Row, RowPlan } from '../../schema/plan';
import { withoutConflicts } from '../push/copies';
import type { Push } from '../push/push';
import { applyOrRefuse } from '../push/refusals';
import { insertRows } from '../push/rows';
import { recordsOfDeleted, tagRecords, type TagRecord } from '../push/tag-records';
import { addCompanionRows, whyNoCompanionRows } from './companion-rows';
import { nameIsTaken, TagNameIndex, placeOf } from './name-index';
import { reviveRow } from './revive-row';
import { uniqueSlugs } from './slugs';

const WOULD_REAPPEAR = {
	reason:
		'A deleted tag there has this name, and would reappear on items that are not this source’s. Restore or rename it in the application.'
};

type Answer = TagRow | Refusal;

/** A row that is to be inserted. */
interface Draft {
	wanted: NewRow;
	row: Row;
	/** The record of the deleted row that it restores. */
	record?: TagRecord;
}

export async function createRows(push: Push<RowPlan>, asked: NewRow[]): Promise<Answer[]> {
	const { tags } = push.plan;
	const ids = asked.flatMap(({ copyOf, restores }) => [copyOf ?? [], restores ?? []].flat());
	const index = await TagNameIndex.read(push, asked, ids);
	const records = await recordsOfDeleted(
		push,
		asked.flatMap(({ restores }) => restores ?? [])
	);
	const named = await findNameColumns(push.inference, tags);
	const filler = new RowFiller(push.inference, tags, { noun: 'tag' });
	const answers = new Map<NewRow, Answer>();
	const drafts: Draft[] = [];
	for (const wanted of asked) {
		const { name, scope, restores, copyOf } = wanted;
		const refusal = index.whyNotName(name);
		const former = index.byId(restores);
		const namesake = index.deletedNamesake(name, scope);
		const isOthers = !!namesake && (await isOnOtherItems(push, namesake));
		const deleted = index.mayRevive(former, scope) ? former : isOthers ? undefined : namesake;
		if (refusal || deleted) {
			answers.set(wanted, refusal ?? (await reviveRow(push, deleted!, named(name, deleted))));
			continue;
		}
		// A row of another owner is no model: what it says may be private.
		const inScope = (row?: Row): Row | undefined =>
			row && toTagRow(tags, row).scope === scope ? row : undefined;
		const record = restores === undefined ? undefined : records.get(restores);
		const [copy, model] = [inScope(record?.copy), inScope(index.byId(copyOf))];
		const counters = push.counters.map(({ column }) => column);
		const start =
			copy ??
			(model && !isDeleted(tags, model)
				? await copyOfTag(push.inference, tags, model, counters)
				: {});
		const row = { ...start, ...placeOf(tags, scope), ...named(name, copy) };
		if (index.conflictWith(row, name))
			answers.set(wanted, isOthers ? WOULD_REAPPEAR : nameIsTaken(tags, name));
		else {
			index.reserve({ ...row, [tags.id.name]: null }, name);
			drafts.push({ wanted, row, record: copy && record });
		}
	}
	for (const entry of await insertDrafts(push, filler, drafts)) answers.set(...entry);
	return asked.map((wanted) => answers.get(wanted)!);
}

/** Other items' links are not this source's to remove, so reviving the row would tag those items. */
async function isOnOtherItems({ session, plan }: Push<RowPlan>, row: Row): Promise<boolean> {
	const id = row[plan.tags.id.name]!;
	return !!(await readLinkUses(session, plan, [id])).get(id)?.hasOtherItems;
}

async function insertDrafts(
	push: Push<RowPlan>,
	filler: RowFiller,
	drafts: Draft[]
): Promise<Map<NewRow, Answer>> {
	if (drafts.length === 0) return new Map();
	const { tags } = push.plan;
	const companions = await findCompanions(push.inference, push.plan);
	if ('reason' in companions) return new Map(drafts.map(({ wanted }) => [wanted, companions]));
	await assignUniqueValues(push, filler, drafts);
	const answers = new Map<NewRow, Answer>();
	for (const { wanted, row } of drafts) {
		const fills = await filler.fillsFor(row);
		const refusal = 'reason' in fills ? fills : whyNoCompanionRows(tags, companions, row, fills);
		if (refusal) answers.set(wanted, refusal);
		else if (push.isPreview)
			answers.set(wanted, toTagRow(tags, { [tags.id.name]: randomUUID(), ...row }));
	}
	const stored = new Map<Draft, Row>();
	const possible = drafts.filter(({ wanted }) => !answers.has(wanted));
	const refused = await applyOrRefuse(push.session, possible, async (some) => {
		const returning = [...tagRowColumns(tags), parentColumn(tags) ?? tags.id];
		const rows = await insertRows(
			push.session,
			filler,
			some.map(({ row }) => row),
			returning
		);
		some.forEach((draft, at) => stored.set(draft, rows[at]!));
		await addCompanionRows(
			push,
			companions,
			some.map(({ record }, at) => ({ row: rows[at]!, record }))
		);
	});
	const records = new Map<string, TagRecord>();
	for (const draft of possible) {
		const answer = refused.get(draft) ?? toTagRow(tags, stored.get(draft)!);
		answers.set(draft.wanted, answer);
		if ('id' in answer) records.set(answer.id, recordFor(draft, answer.id, companions));
	}
	await tagRecords(push).set(records);
	return answers;
}

/** A restored row gives up what was taken meanwhile, and any row without a slug gets one. */
async function assignUniqueValues(
	push: Push<RowPlan>,
	filler: RowFiller,
	drafts: Draft[]
): Promise<void> {
	const { tags } = push.plan;
	const restored = drafts.filter(({ record }) => record);
	const defining = [tags.name, ...(tags.scope ?? []).map(({ column }) => column)];
	const rows = await withoutConflicts(push, filler, restored, defining);
	restored.forEach((draft, at) => (draft.row = rows[at]!));
	const slug = slugColumn(tags);
	const lacking = slug ? drafts.filter(({ row }) => !(slug.name in row)) : [];
	if (!slug || lacking.length === 0) return;
	const names = lacking.map(({ wanted }) => wanted.name);
	const slugs = await uniqueSlugs(push, slug, names);
	lacking.forEach(({ row }, at) => (row[slug.name] = slugs[at]!));
}

function recordFor({ wanted, record }: Draft, id: string, companions: Companion[]): TagRecord {
	if (record)
		return id === wanted.restores
			? record
			: { ...record, formerId: record.formerId ?? wanted.restores };
	return {
		companions: companions.map(({ table, references, descendant }) => ({
			table: table.label,
			own: (descendant ? [descendant] : references).map(({ name }) => name)
		}))
	};
}
