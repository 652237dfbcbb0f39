import { ITEM_TABLE, type ReplaySource } from '$lib/contract/msr';
import type { Params } from '$lib/shared/api/client';
import { urlState } from '$lib/shared/navigation/url-state';
import type { TableFilter } from './client';
import type { FrameQuery, View } from './engine/engine';
import { iso, type Period } from './time';

/** No item is newer than this, so the vocabulary is read without them. */
export const ITEMS_LEFT_OUT: TableFilter = { tables: [ITEM_TABLE], since: new Date('2999-01-01') };

export function timeIn(name: 'from' | 'to' | 'at' | 'since'): number | undefined {
	return Date.parse(urlState.get(name)) || undefined;
}

function viewOf(source: ReplaySource): View | null {
	const view = urlState.get('view');
	if (view === 'entities' || view === 'vocabulary') return view;
	return source === 'builtin' ? 'vocabulary' : null;
}

export function chosenFilter(): TableFilter | undefined {
	const [tables, since] = [urlState.getAll('thin'), timeIn('since')];
	return tables.length > 0 && since ? { tables, since: new Date(since) } : undefined;
}

export function filterOf(source: ReplaySource): TableFilter | undefined {
	return source === 'builtin' && viewOf(source) === 'vocabulary' ? ITEMS_LEFT_OUT : chosenFilter();
}

export function queryOf(source: ReplaySource): FrameQuery {
	return {
		view: viewOf(source),
		compares: urlState.get('panel') === 'since',
		search: urlState.get('q'),
		table: urlState.get('table'),
		page: urlState.pageNumber,
		selected: urlState.get('entity')
	};
}

/** The start is named too, as the default one moves on with time. */
export function momentOf({ window, position }: { window: Period; position: number }): Params {
	return { from: iso(window.from), at: iso(position) };
}
