import type { View, ViewFilter } from '$lib/contract/view';
import { page } from '$app/state';
import { withParams } from '../api/client';
import { urlState } from '../navigation/url-state';

/** A view's lasting address. It leads on to the list, with the view's tags as they are then. */
export function viewHref(id: string): string {
	return `/aoh/views/${encodeURIComponent(id)}`;
}

export function listHref({ id, list, sort, layout }: View, filter: ViewFilter): string {
	return withParams(`/aoh/${list}`, {
		view: id,
		...filter,
		sort,
		layout: layout === 'list' ? null : layout
	});
}

export function isOpen({ id, list }: View): boolean {
	const { pathname } = page.url;
	return pathname === viewHref(id) || (pathname === `/aoh/${list}` && urlState.get('view') === id);
}
