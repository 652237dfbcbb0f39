import { DESCRIPTIONS_CUT } from '../../lib/contract/fields';
import type { Effect } from '../../lib/contract/operation';
import type { WaitingChange } from '../../lib/contract/sync-report';
import { counted, quoted } from '../../lib/contract/wording';
import { CommandError, EXIT } from '../exit';
import { describeRuleEffects } from './rule-report';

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
		...describeRuleEffects(effect),
		DRY_RUN
	];
}

export function pullOmissions({ pull }: Effect): string[] {
	if (!pull) return [];
	return [
		...(pull.cuts_descriptions ? [DESCRIPTIONS_CUT] : []),
		...pull.skipped_tags.map(({ name, reason }) => `Skipped the tag ${quoted(name)}: ${reason}`),
		...pull.skipped_items.map(({ ref, reason }) => `Skipped item ${ref}: ${reason}`)
	];
}

/** A dry run fails where the pull itself would be refused. */
export function pullExitCode({ pull }: Effect, isConfirmed = false): number {
	if (pull?.needs_confirmation && !isConfirmed) {
		throw new CommandError(
			pull.deletes_most
				? 'This would delete most of the source’s items. If that is meant, add --confirm-deletions.'
				: 'Items or tags are missing, and row-level security may only be hiding them. If they were really deleted, add --confirm-deletions.'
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

/** What a push does to the source's own tags, and its side effects. */
export function pushDetails(effect: Effect | null): string[] {
	if (!effect?.push) return [];
	const { created_names, renamed, deleted_names, tags_deleted, kept, warnings } = effect.push;
	const renames = renamed.map(({ from, to, used_by }) => {
		const others = used_by.length > 0 ? `, also used by ${used_by.join(', ')}` : '';
		return `${quoted(from)} to ${quoted(to)}${others}`;
	});
	return [
		...section('New tags in the source', created_names.map(quoted)),
		...section('Tags renamed in the source', renames),
		...section(`Tags deleted in the source (${tags_deleted})`, deleted_names.map(quoted)),
		...andMore(tags_deleted - deleted_names.length, 'tag'),
		...section(
			'Tags that stay as they are',
			kept.map(({ name, reason }) => `${quoted(name)}: ${reason}`)
		),
		...section('Side effects', warnings)
	];
}

function section(title: string, lines: string[]): string[] {
	return lines.length > 0 ? [`${title}:`, ...lines.map((line) => `  ${line}`)] : [];
}

export function pushRefusals({ push, items_skipped }: Effect): string[] {
	if (!push || items_skipped === 0) return [];
	return [
		`Refused, and still waiting: ${counted(items_skipped, 'item')}.`,
		...push.refused.map((change) => `  ${itemOf(change)}: ${change.refusal}`),
		...andMore(items_skipped - push.refused.length)
	];
}

function andMore(count: number, noun = 'item'): string[] {
	return count > 0 ? [`  …and ${counted(count, `more ${noun}`)}.`] : [];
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
