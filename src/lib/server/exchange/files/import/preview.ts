import type { ImportLayout, ImportPreview } from '$lib/contract/import';
import { assess, NO_EFFECT } from '$lib/server/engine/changes/effect';
import type { Planning } from '$lib/server/engine/operations/kind';
import { planNextBatch, type StagedImport } from './kind';

const SAMPLE_SIZE = 8;

/** Makes the plans of a real run, and counts them. */
export async function previewStaged(
	context: Planning,
	staged: StagedImport,
	layout: ImportLayout
): Promise<ImportPreview> {
	const preview: ImportPreview = {
		...NO_EFFECT,
		layout,
		total: 0,
		sample: [],
		report: staged.report
	};
	// No batch is written, so each one plans a new tag afresh.
	const newTags = new Set<string>();
	let batch = await planNextBatch(context, staged, 0);
	preview.sample = batch?.entries.slice(0, SAMPLE_SIZE) ?? [];
	while (batch) {
		for (const { before, after } of batch.plan.tags) if (!before) newTags.add(after.text);
		Object.assign(preview, await assess(context.db, batch.plan, preview));
		preview.total += batch.entries.length;
		preview.report = batch.report;
		batch = await planNextBatch(context, staged, batch.done, batch.report);
	}
	return { ...preview, tags_created: newTags.size };
}
