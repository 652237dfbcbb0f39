import type { Effect } from '../../lib/contract/operation';
import type { WaitingChange } from '../../lib/contract/source';
import { counted, quoted } from '../../lib/contract/wording';
import { CommandError, EXIT } from '../exit';

const MOST_SAMPLES = 10;

export const DRY_RUN = 'This was a dry run, so nothing was changed.';

export function describePullPreview(name: string, { pull, ...effect }: Effect): string[] {
	const deleted = pull?.items_deleted ?? 0;
	const counts = [
		counted(effect.items_created, 'new item'),
		counted(effect.items_changed - effect.items_created - deleted, 'changed item'),
		counted(deleted, 'deleted item'),
		counted(effect.tags_created, 'new tag'),
		counted(pull?.tags_renamed ?? 0, 'renamed tag')
	];
	return [
		`Read ${counted(pull?.items_read ?? 0, 'item')} from ${quoted(name)}.`,
		`The pull would give ${counts.join(', ')}.`,
		DRY_RUN
	];
}

export function pullOmissions({ pull }: Effect): string[] {
	if (!pull) return [];
	return [
		...pull.skipped_tags.map(({ name, reason }) => `Skipped the tag ${quoted(name)}: ${reason}`),
		...pull.skipped_items.map(({ ref, reason }) => `Skipped item ${ref}: ${reason}`)
	];
}

/** A dry run fails where the pull itself would be refused. */
export function pullExitCode({ pull }: Effect, isConfirmed = false): number {
	if (pull?.deletes_most && !isConfirmed) {
		throw new CommandError(
			'This would delete most of the source’s items. If that is meant, add --confirm-deletions.'
		);
	}
	return pull?.skipped_items.length ? EXIT.rowsRejected : EXIT.done;
}

export function describePushPreview(name: string, { push, items_changed }: Effect): string[] {
	const sample = (push?.sample ?? []).filter(({ refusal }) => !refusal).slice(0, MOST_SAMPLES);
	return [
		`The push would change ${counted(items_changed, 'item')} in ${quoted(name)}.`,
		...sample.map((change) => `  ${itemOf(change)}: ${tagsOf(change)}`),
		...andMore(items_changed - sample.length)
	];
}

export function pushRefusals({ push, items_skipped }: Effect): string[] {
	if (!push || items_skipped === 0) return [];
	return [
		`Refused, and still waiting: ${counted(items_skipped, 'item')}.`,
		...push.refused.map((change) => `  ${itemOf(change)}: ${change.refusal}`),
		...andMore(items_skipped - push.refused.length)
	];
}

function andMore(count: number): string[] {
	return count > 0 ? [`  …and ${counted(count, 'more item')}.`] : [];
}

function itemOf({ item }: WaitingChange): string {
	return `${quoted(item.title)} (${item.ref})`;
}

function tagsOf({ added, removed, renamed }: WaitingChange): string {
	return [
		...added.map((name) => `add ${quoted(name)}`),
		...removed.map((name) => `remove ${quoted(name)}`),
		...renamed.map(({ from, to }) => `change ${quoted(from)} to ${quoted(to)}`)
	].join(', ');
}
