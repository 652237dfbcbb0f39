import type { Refusal } from '../../connector';
import { triggerEvents } from '../read/constraints';
import type { Column, Table } from '../schema/catalogue';
import { columnLike, looksLikeCount, looksLikeReference } from '../schema/names';
import { wholeTable, type RowPlan } from '../schema/plan';
import { referringTables } from '../schema/uses';
import { RowFiller } from './row-filler';
import type { Inference } from './verdicts';

/** A table in which every tag has a row of its own, such as a closure table. */
export interface Companion {
	table: Table;
	/** In that row, each of these holds the tag's id. */
	references: Column[];
	/** Undefined where a trigger makes the row. */
	filler?: RowFiller;
	/** In a closure table, which also has a row for each of a tag's ancestors. */
	descendant?: Column;
	depth?: Column;
}

/** What a new tag needs beside its own row, or why there can be no new tags. */
export async function findCompanions(
	inference: Inference,
	plan: RowPlan
): Promise<Companion[] | Refusal> {
	const { profiler, verdicts } = inference;
	const companions: Companion[] = [];
	for (const [table, references] of referringTables(plan)) {
		const id = `companion:${table.label}`;
		const isVisible =
			table.may.read && !table.hidesRows && table.columns.every(({ mayRead }) => mayRead);
		if (!isVisible || verdicts.of(id) === 'disproven' || holdsStatistics(table, references))
			continue;
		const perTag = await profiler.sampleRowsPerTag(plan, table, references);
		const isOnePerTag = perTag.every((rows) => rows.length === 1);
		const isPlain = references.length > 1 || !refersElsewhere(table, references);
		const constraints = await profiler.constraints(plan.tags.table);
		const isByTrigger = triggerEvents(constraints, table.name).has('insert');
		// Where the rows also refer to other things, as followers do, every tag may have one by chance.
		const agreement = perTag.length < 2 ? 'silent' : isPlain || isByTrigger ? 'proof' : 'fits';
		const isNeeded = verdicts.decide(
			id,
			perTag.some((rows) => rows.length === 0) ? 'disproof' : agreement,
			{
				text: `Tags have rows in ${table.label}, and may need them. Can a new tag do without one?`,
				yes: { value: 'needed', label: 'No, add its row or else refuse the tag' },
				no: { value: 'optional', label: 'Yes, add the tag alone' },
				proposesYes: isPlain
			}
		);
		if (!isNeeded) continue;
		const companion: Companion = { table, references };
		companions.push(companion);
		if (references.length > 1) {
			companion.descendant = references.find(({ name }) => /desc|child/i.test(name));
			companion.depth = columnLike(table, /depth|generation|level|distance|length/, 'integer');
		}
		if (isByTrigger) continue;
		companion.filler = new RowFiller(inference, wholeTable(table), { models: perTag.flat() });
		const fills = await companion.filler.fillsFor(
			Object.fromEntries(references.map(({ name }) => [name, null]))
		);
		if (!isOnePerTag || 'reason' in fills) return cannotAdd(table);
	}
	return companions;
}

export function cannotAdd({ label }: Table): Refusal {
	return {
		reason: `Every tag has a row in ${label}, which Tagwright cannot make. Add the tag in the application.`
	};
}

function refersElsewhere(table: Table, references: Column[]): boolean {
	return table.columns.some(
		(column) => !references.includes(column) && looksLikeReference(table, column)
	);
}

/** A table of counts, say by tag and category, has rows only for tags in use. It is asked about as a count. */
function holdsStatistics(table: Table, references: Column[]): boolean {
	return refersElsewhere(table, references) && table.columns.some(looksLikeCount);
}
