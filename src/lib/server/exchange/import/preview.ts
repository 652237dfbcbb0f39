import type { ImportLayout } from '$lib/contract/import';
import type { ImportPreview } from '$lib/contract/operation';
import { addRelabelledItems, NO_EFFECT, Tally } from '$lib/server/engine/changes/effect';
import type { PlanContext } from '$lib/server/engine/operations/kind';
import type { SpellingScope } from '$lib/server/library/tags/tidy/spellings';
import { planNextBatch } from './kind';
import type { StagedImport } from './staged-import';

/** Makes and checks the plans of a real run, and counts them. */
export async function previewStaged(
	scope: PlanContext,
	staged: StagedImport,
	layout: ImportLayout,
	stopIfAbandoned?: () => void
): Promise<ImportPreview> {
	const preview: ImportPreview = {
		...NO_EFFECT,
		layout,
		total: 0,
		sample: [],
		report: staged.report
	};
	const context: PlanContext & SpellingScope = { ...scope, chosenSpellings: new Map() };
	const tally = new Tally();
	let batch = await planNextBatch(context, staged, 0);
	preview.sample = batch?.sample ?? [];
	while (batch) {
		stopIfAbandoned?.();
		await addRelabelledItems(context.db, batch.plan);
		tally.add(batch.plan);
		preview.total += batch.size;
		preview.report = batch.report;
		batch = await planNextBatch(context, staged, batch.done, batch.report);
	}
	return { ...preview, ...tally.effect };
}
