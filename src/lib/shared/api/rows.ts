import { LIMITS } from '$lib/contract/limits';
import { api, type Params } from './client';

export interface Rows<Row> {
	rows: Row[];
	total: number;
}

/** Reads a list page after page, to its end or until it has the rows wanted. */
export async function readRows<Row>(
	path: string,
	filter: Params,
	signal?: AbortSignal,
	wanted = Infinity
): Promise<Rows<Row>> {
	const size = Math.min(wanted, LIMITS.pageSize);
	const rows: Row[] = [];
	for (let page = 1; ; page++) {
		const reply = await api.page<Row>(path, { params: { ...filter, page, size }, signal });
		const total = reply.page.total_records;
		rows.push(...reply.data);
		if (page * size >= Math.min(wanted, total)) return { rows, total };
	}
}
