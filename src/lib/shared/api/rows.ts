import type { Page } from '$lib/contract/envelope';
import { LIMITS } from '$lib/contract/limits';
import { call, type CallOptions, type OptionsFor, type Result, type Route } from './client';

export interface Rows<Row> {
	rows: Row[];
	total: number;
}

type RowOf<R extends Route> = Result<R> extends Page<infer Row> ? Row : never;

/** Reads a list page after page, to its end or until it has the rows wanted. */
export async function readRows<R extends Route>(
	route: R,
	request: OptionsFor<R>,
	wanted = Infinity
): Promise<Rows<RowOf<R>>> {
	const { params, ...options } = request as CallOptions;
	const size = Math.min(wanted, LIMITS.pageSize);
	const rows: RowOf<R>[] = [];
	for (let page = 1; ; page++) {
		const reply = await call<Page<RowOf<R>>>(route, {
			...options,
			params: { ...params, page, size }
		});
		const total = reply.page.total_records;
		rows.push(...reply.data);
		if (page * size >= Math.min(wanted, total)) return { rows, total };
	}
}
