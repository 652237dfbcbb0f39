import type { Operation } from '$lib/contract/operation';
import { withParams } from '../api/client';
import { iso } from './time';

export function replayFromHref(time: string): string {
	return withParams('/aoh/msr', { source: 'builtin', from: time });
}

/** The player, paused just before a finished operation. An import commits from its start on. */
export function replayHref({ kind, created_at, finished_at }: Operation): string {
	const changedAt = kind === 'import' ? created_at : (finished_at ?? created_at);
	return replayFromHref(iso(Date.parse(changedAt) - 1));
}
