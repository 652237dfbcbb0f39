import type { Effect } from '$lib/contract/operation';
import type { InputOf } from '$lib/contract/requests';
import type { SourceRef } from '$lib/contract/sync-report';
import { counted, quoted } from '$lib/contract/wording';
import { CURATION } from '$lib/server/engine/changes/check-options';
import type { Kind } from '$lib/server/engine/operations/kind';
import { AppError } from '$lib/server/platform/errors';
import type { Remotes } from '../remotes';
import { holdSource } from '../hold';
import { capabilitiesOf, referToSource, requireOwnSource } from '../stored-source';
import { push } from './push-run';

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

		async callExternal(context, input) {
			if (input.effect) return input;
			const source = await holdSource(context, input.source_id);
			if (context.operation && capabilitiesOf(source).delivery === 'download')
				throw new AppError('SOURCE_IS_FILE', { name: quoted(source.name) });
			const { effect } = await push(context, {
				...(await remotes.open(context, source)),
				source,
				isPreview: !context.operation,
				deletesEmptyTags: input.delete_empty_tags
			});
			return { ...input, effect };
		},

		plan: async (_, { source, effect }) => ({
			plans: [],
			details: () => ({ ...effect, source }),
			summary: (result) => describe(source, result)
		})
	};
}

function describe(
	{ name, kind }: SourceRef,
	{ items_changed, items_skipped, tags_changed, push: report }: Effect
): string {
	const parts = [
		items_changed > 0 && counted(items_changed, 'changed item'),
		items_changed === 0 && tags_changed > 0 && counted(tags_changed, 'renamed tag'),
		report?.tags_deleted && `${counted(report.tags_deleted, 'empty tag')} deleted`,
		items_skipped > 0 && `${counted(items_skipped, 'item')} refused`
	].filter(Boolean);
	return `${kind === 'file' ? 'Downloaded' : 'Pushed to'} ${quoted(name)}: ${parts.join(', ') || 'nothing changed'}`;
}
