import { counted, listed, quoted } from '$lib/contract/wording';
import type { Edit } from '$lib/server/engine/changes/states';
import { EXEMPT } from '$lib/server/engine/changes/check-options';
import type { Kind } from '$lib/server/engine/operations/kind';
import type { TagState } from '$lib/server/platform/tables';
import { recordSyncedStates } from '../mirror';
import { reconcile, type Reconciliation } from '../reconcile';

/** Brings what others did in the service into the catalogue and its history. */
export const syncTags: Kind<unknown> = {
	role: 'administrator',
	checkOptions: EXEMPT,
	redo: 'never',
	label: () => 'Syncing with the TAG service',
	async plan(context) {
		const reconciliation = await reconcile(context);
		return {
			plans: [reconciliation.plan],
			summary: () => `Outside change: ${describe(reconciliation)}`,
			record: (storedKey) => recordSyncedStates(context, reconciliation.syncedStates, storedKey)
		};
	}
};

function describe({ plan, matched }: Reconciliation): string {
	const where = (test: (before: TagState, after: TagState) => boolean): Edit<TagState>[] =>
		plan.tags.filter(({ before, after }) => before && test(before, after));
	const phrase = (verb: string, edits: Edit<TagState>[], note = ''): string | false =>
		edits.length > 0 && `${verb} ${listed(edits.map(({ after }) => after.text))}${note}`;
	const renamed = where((before, after) => before.text !== after.text);
	const [only] = renamed.length === 1 ? renamed : [];
	const created = plan.tags.filter(({ before }) => !before);
	const described = where((before, after) => before.description !== after.description);
	const moved = (from: string, to: string): Edit<TagState>[] =>
		where((before, after) => before.status === from && after.status === to);
	const parts = [
		phrase('created', created),
		only?.before
			? `renamed ${quoted(only.before.text)} to ${quoted(only.after.text)}`
			: phrase('renamed tags to', renamed),
		phrase('described', described),
		phrase('deleted', moved('active', 'retired'), ' (retired here)'),
		phrase('brought back', moved('retired', 'active')),
		matched > 0 && `matched ${counted(matched, 'tag')} by name`
	];
	return parts.filter(Boolean).join('; ') || 'no tag in Tagwright was affected';
}
