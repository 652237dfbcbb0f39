import {
	SAMPLE_SIZE,
	type ImportReport,
	type ItemRow,
	type VocabularyRow
} from '$lib/contract/import';
import { cautionsOf } from '$lib/contract/import-cautions';
import { isSystemName } from '$lib/contract/names';
import type { OperationResult } from '$lib/contract/operation';
import { counted, quoted } from '$lib/contract/wording';
import type { Plan } from '$lib/server/engine/changes/plan';
import type { Kind, PlanContext, Planned } from '$lib/server/engine/operations/kind';
import { nextBatch } from './next-batch';
import { planItems } from './plan-items';
import { mergeRows } from '../connectors/file/read-items';
import { listOnce } from '../connectors/file/report';
import { dropStage } from '../batches';
import type { StagedImport } from './staged-import';
import { planVocabulary } from './vocabulary/plan-vocabulary';
import { mergeNames } from './vocabulary/read-vocabulary';

export interface ImportBatch extends Pick<Planned, 'record'> {
	plan: Plan;
	/** How many of the file's items or tags are done once this batch is. No item is in two batches. */
	done: number;
	/** Covers the earlier batches too. */
	report: ImportReport;
	/** How many items or tags it has. */
	size: number;
	sample: ItemRow[] | VocabularyRow[];
}

export async function planNextBatch(
	context: PlanContext,
	staged: StagedImport,
	done: number,
	reportSoFar: ImportReport = staged.report
): Promise<ImportBatch | null> {
	const batch = await nextBatch(context, staged, done);
	if (!batch) return null;
	const report = structuredClone(reportSoFar);
	const isItems = staged.content === 'items';
	const items = isItems ? (batch.groups as ItemRow[][]).flatMap(mergeRows) : [];
	const names = isItems ? [] : (batch.groups as VocabularyRow[][]).map(mergeNames);
	const { plan, sample, record } = isItems
		? await planItems(context, items, batch.knownTags, report, staged)
		: { plan: await planVocabulary(context, names, report), sample: names.slice(0, SAMPLE_SIZE) };
	for (const { before, after } of plan.tags) {
		if (!before && isSystemName(after.text)) listOnce(report.new_system_tags, after.text);
	}
	for (const { part, name, reason } of plan.objections) {
		if (part !== 'tag' || reason === 'taken') continue;
		listOnce(report.skipped_tags, { name, reason: reason === 'role' ? 'unknown_system' : reason });
	}
	report.problems.sort((first, second) => first.line - second.line);
	if (batch.done === staged.total) {
		const { overwritten, kept } = cautionsOf(report);
		report.notes.push(...[overwritten ?? [], kept ?? []].flat());
	}
	return { plan, done: batch.done, report, size: items.length + names.length, sample, record };
}

export const importFile: Kind<StagedImport> = {
	role: 'editor',
	origin: 'import',
	// A person is told no. A file is imported as far as it may be.
	checkOptions: { editsItems: true, skips: ['names', 'options', 'tag_limit'] },
	redo: { from: 'log', createsTags: () => true },
	label: (staged) => `Importing ${fileOf(staged)}`,
	async plan(context, staged, resumed) {
		const { total } = staged;
		const reportSoFar = resumed?.soFar.report ?? staged.report;
		// The first part is empty, so that files wait for each other and go in the order they came.
		const batch =
			resumed && (await planNextBatch(context, staged, resumed.at as number, reportSoFar));
		const done = batch?.done ?? (resumed ? total : 0);
		return {
			plans: batch ? [batch.plan] : [],
			total,
			record: batch?.record,
			details: () => ({ report: batch?.report ?? reportSoFar }),
			rest: () => (done < total ? { at: done, done } : undefined),
			summary: (result) => `Imported ${fileOf(staged)}: ${outcome(result)}`
		};
	},
	cleanUp: (db, { stageId }) => dropStage(db, stageId)
};

function fileOf({ filename }: StagedImport): string {
	return filename ? quoted(filename) : 'a file';
}

function outcome({ report, ...effect }: OperationResult): string {
	const parts = (counts: [number | undefined, string, string?][]): string =>
		counts.flatMap(([count, one, many]) => (count ? counted(count, one, many) : [])).join(', ');
	const changes = parts([
		[effect.items_created, 'new item'],
		[effect.items_changed - effect.items_created, 'changed item'],
		[effect.tags_created, 'new tag'],
		[effect.tags_changed, 'changed tag']
	]);
	const omissions = parts([
		[report?.rows_rejected, 'row rejected', 'rows rejected'],
		[report && report.problem_count - report.rows_rejected, 'warning'],
		[report?.skipped_tags.length, 'tag skipped', 'tags skipped']
	]);
	return `${changes || 'nothing changed'}${omissions && `; ${omissions}`}`;
}
