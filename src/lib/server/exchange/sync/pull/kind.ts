import type { OperationResult } from '$lib/contract/operation';
import type { PullReport } from '$lib/contract/sync-report';
import { quoted } from '$lib/contract/wording';
import type { Kind } from '$lib/server/engine/operations/kind';
import { AppError } from '$lib/server/platform/errors';
import { dropStage } from '../../batches';
import type { Remotes } from '../remotes';
import { dropSpareFiles } from '../../connectors/file/stored-file';
import { holdSource } from '../hold';
import { referToSource, requireOwnSource, requireSource } from '../stored-source';
import { allParts, nextPart, type PullInput } from './parts';
import { describePull, unconfirmed } from './report';
import { scanSource } from './scan';

export function pullSource(remotes: Remotes): Kind<PullInput> {
	return {
		role: 'editor',
		origin: 'pull',
		// What cannot be brought in stays in the source, and each later pull tries it again.
		checkOptions: { editsItems: true, skips: ['names', 'options', 'tag_limit'] },
		redo: { from: 'log', createsTags: () => true },
		label: ({ source }) => `Pulling from ${quoted(source.name)}`,

		async accept(acting, input) {
			const source = input.draft ?? (await requireOwnSource(acting, input.source_id));
			if (source.kind === 'file' && !input.file)
				throw new AppError('SOURCE_IS_FILE', { name: quoted(source.name) });
			const stageId = crypto.randomUUID();
			return { ...input, source_id: source.id, source: referToSource(source), stageId };
		},

		async callExternal(context, input) {
			const source = input.draft ?? (await holdSource(context, input.source_id));
			const { remote, questions } = await remotes.open(context, source, { incoming: input.file });
			const found = await remote.read((reader) => scanSource(context, source, reader, input));
			await questions.save(context.db);
			if (context.operation && found.report.needs_confirmation && !input.confirm_deletions)
				throw unconfirmed(source.name, found.report, found.gone);
			return { ...input, found };
		},

		async plan(context, input, resumed) {
			const source = input.draft ?? (await requireSource(context, input.source_id));
			const report = structuredClone((resumed?.soFar.pull ?? input.found?.report) as PullReport);
			const details = (): Partial<OperationResult> => ({
				source: input.source,
				pull: report,
				...(input.file && { report: input.file.report })
			});
			const pull = { context, source, input, report };
			return {
				...(context.operation ? await nextPart(pull, resumed) : { plans: allParts(pull) }),
				details,
				summary: (result) => describePull(source.name, result)
			};
		},

		async cleanUp(db, { stageId, file }) {
			await dropStage(db, stageId);
			if (!file) return;
			await dropStage(db, file.id);
			await dropSpareFiles(db, file.id, { isAbandoned: true });
		}
	};
}
