import { withParams } from './client';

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
