import type { Effect } from '$lib/contract/operation';
import type { InputOf } from '$lib/contract/requests';
import type { SourceRef } from '$lib/contract/source';
import { counted, quoted } from '$lib/contract/wording';
import { CURATION } from '$lib/server/engine/changes/check-options';
import type { Kind } from '$lib/server/engine/operations/kind';
import { AppError } from '$lib/server/platform/errors';
import type { Remotes } from '../remotes';
import { holdSource } from '../hold';
import { referToSource, requireOwnSource } from '../stored-source';
import { deliver } from './delivery';
import { previewDownload } from './download';

export interface PushInput extends InputOf<'push_source'> {
	source: SourceRef;
	/** What was sent. A download brings its own, and only needs its place in history. */
	effect?: Effect;
}

/** It changes nothing in Tagwright. To take it back, the curation is undone and pushed. */
export function pushSource(remotes: Remotes): Kind<PushInput> {
	return {
		role: 'editor',
		checkOptions: CURATION,
		redo: 'never',
		label: ({ source }) => `Pushing to ${quoted(source.name)}`,

		async accept(acting, input) {
			const source = await requireOwnSource(acting, input.source_id);
			return { ...input, source_id: source.id, source: referToSource(source) };
		},

		async reachOut(context, input) {
			if (input.effect) return input;
			const source = await holdSource(context, input.source_id);
			if (source.kind === 'file') {
				if (context.operation) throw new AppError('SOURCE_IS_FILE', { name: quoted(source.name) });
				return { ...input, effect: await previewDownload(context, source) };
			}
			const effect = await deliver(context, {
				source,
				...(await remotes.open(context, source)),
				deletesEmptyTags: !!input.delete_empty_tags,
				hasTagService: remotes.hasTagService
			});
			return { ...input, effect };
		},

		propose: async (_, { source, effect }) => ({
			plans: [],
			details: () => ({ ...effect, source }),
			summary: (result) => describe(source, result)
		})
	};
}

function describe(
	{ name, kind }: SourceRef,
	{ items_changed, items_skipped, push }: Effect
): string {
	const changed = items_changed > 0 ? counted(items_changed, 'changed item') : 'nothing changed';
	const parts = [
		changed,
		...(push?.tags_deleted ? [`${counted(push.tags_deleted, 'empty tag')} deleted`] : []),
		...(items_skipped > 0 ? [`${counted(items_skipped, 'item')} refused`] : [])
	];
	return `${kind === 'file' ? 'Downloaded' : 'Pushed to'} ${quoted(name)}: ${parts.join(', ')}`;
}
