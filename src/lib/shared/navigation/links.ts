import type { Operation } from '$lib/contract/operation';
import { withParams } from '../api/client';

export function tagHref(id: string): string {
	return `/aoh/tags/${encodeURIComponent(id)}`;
}

export function itemHref(id: string): string {
	return withParams('/aoh/items', { item: id });
}

export function taggedItemsHref(name: string): string {
	return withParams('/aoh/items', { tag: name });
}

export function operationHref(id: string): string {
	return `/aoh/history/${encodeURIComponent(id)}`;
}

export const SUPPORT_HREF = '/aoh/support';

export function investigationHref(correlationId: string): string {
	return `${SUPPORT_HREF}/${encodeURIComponent(correlationId)}`;
}

export function replayFromHref(time: string): string {
	return withParams('/aoh/msr', { source: 'builtin', from: time });
}

/** The player, paused just before a finished operation. An import commits from its start on. */
export function replayHref({ kind, created_at, finished_at }: Operation): string {
	const changedAt = kind === 'import' ? created_at : (finished_at ?? created_at);
	return replayFromHref(new Date(Date.parse(changedAt) - 1).toISOString());
}
