import type { Breach } from '$lib/contract/item-filter';
import type { Operation } from '$lib/contract/operation';
import { withParams } from '../api/client';
import { justBefore } from './moments';

export function tagHref(id: string): string {
	return `/aoh/tags/${encodeURIComponent(id)}`;
}

export function itemHref(id: string): string {
	return withParams('/aoh/items', { item: id });
}

export function taggedItemsHref(name: string): string {
	return withParams('/aoh/items', { tag: name });
}

export function breachHref(group: string, breach?: Breach): string {
	return withParams('/aoh/items', { breaks_group: group, breach });
}

export function operationHref(id: string): string {
	return `/aoh/history/${encodeURIComponent(id)}`;
}

export const TREE_HREF = '/aoh/tags/tree';
export const RULES_HREF = '/aoh/rules';

export function ruleHref(id: string): string {
	return withParams(RULES_HREF, { rule: id });
}

export const SOURCES_HREF = '/aoh/sources';

export function sourceHref(id: string): string {
	return `${SOURCES_HREF}/${encodeURIComponent(id)}`;
}

export const INBOX_HREF = '/aoh/inbox';

export const PROPOSALS_HREF = '/aoh/proposals';

export function proposalHref(id: string): string {
	return `${PROPOSALS_HREF}/${encodeURIComponent(id)}`;
}

export const SUPPORT_HREF = '/aoh/support';

export function investigationHref(correlationId: string): string {
	return `${SUPPORT_HREF}/${encodeURIComponent(correlationId)}`;
}

export function replayFromHref(time: string): string {
	return withParams('/aoh/msr', { source: 'builtin', from: time });
}

/** The player, paused just before a finished operation. */
export function replayHref(operation: Operation): string {
	return replayFromHref(justBefore(operation));
}
