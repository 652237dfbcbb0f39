import { MOST_LISTED } from '$lib/contract/import';
import type { OperationResult } from '$lib/contract/operation';
import type { PullReport } from '$lib/contract/sync-report';
import { counted, quoted } from '$lib/contract/wording';
import { AppError } from '$lib/server/platform/errors';

export const RETIRED =
	'This tag is retired, and the source has put it on an item since. It stays there until an administrator decides, in the inbox.';

export function emptyPullReport(): PullReport {
	return {
		items_read: 0,
		items_deleted: 0,
		deletes_most: false,
		needs_confirmation: false,
		tags_renamed: 0,
		skipped_tags: [],
		skipped_items: []
	};
}

export function listSkippedItem(report: PullReport, ref: string, reason: string): void {
	if (report.skipped_items.length < MOST_LISTED) report.skipped_items.push({ ref, reason });
}

export function describePull(name: string, { pull, ...effect }: OperationResult): string {
	const deleted = pull?.items_deleted ?? 0;
	const counts: [number | undefined, string, string?][] = [
		[effect.items_created, 'new item'],
		[effect.items_changed - effect.items_created - deleted, 'changed item'],
		[deleted, 'deleted item'],
		[effect.tags_created, 'new tag'],
		[pull?.tags_renamed, 'renamed tag'],
		[effect.items_skipped + (pull?.skipped_items.length ?? 0), 'item skipped', 'items skipped'],
		[pull?.skipped_tags.length, 'tag skipped', 'tags skipped']
	];
	const parts = counts.flatMap(([count, one, many]) => (count ? counted(count, one, many) : []));
	return `Pulled from ${quoted(name)}: ${parts.join(', ') || 'nothing changed'}`;
}

export function unconfirmed(name: string, { deletes_most }: PullReport, gone: number): AppError {
	return new AppError(
		deletes_most ? 'SOURCE_MOSTLY_GONE' : 'SOURCE_MAY_HIDE_ROWS',
		{ name: quoted(name), gone: counted(gone, 'item') },
		[{ field: 'confirm_deletions' }]
	);
}
