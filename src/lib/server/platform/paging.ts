import type { Page } from '$lib/contract/envelope';
import { LIMITS } from '$lib/contract/limits';

export interface Paging {
	number: number;
	size: number;
	offset: number;
}

export interface Sort<Field extends string> {
	field: Field;
	direction: 'asc' | 'desc';
}

function positiveInteger(text: string | null): number | undefined {
	return text && /^[1-9]\d{0,8}$/.test(text) ? Number(text) : undefined;
}

/** By the platform's conventions, an invalid value gives way to the default. */
export function readPaging({ searchParams }: URL): Paging {
	const number = positiveInteger(searchParams.get('page')) ?? 1;
	const size = Math.min(positiveInteger(searchParams.get('size')) ?? 10, LIMITS.pageSize);
	return { number, size, offset: (number - 1) * size };
}

/** A bare field sorts descending. With no valid field, the first of `fields` does. */
export function readSorts<Field extends string>(
	{ searchParams }: URL,
	fields: readonly [Field, ...Field[]]
): Sort<Field>[] {
	const sorts = searchParams.getAll('sort').flatMap((text): Sort<Field>[] => {
		const [name, direction] = text.toLowerCase().split(',');
		const field = fields.find((known) => known === name);
		return field ? [{ field, direction: direction === 'asc' ? 'asc' : 'desc' }] : [];
	});
	return sorts.length > 0 ? sorts : [{ field: fields[0], direction: 'desc' }];
}

export function pageOf<Row>(data: Row[], { number, size }: Paging, total: number): Page<Row> {
	return { data, page: { number, size, total_records: total } };
}

/** A page that is not full is the last, so it tells the total without a second search. */
export function totalShownBy(rows: unknown[], { size, offset }: Paging): number | undefined {
	const isPastTheEnd = rows.length === 0 && offset > 0;
	return rows.length === size || isPastTheEnd ? undefined : offset + rows.length;
}
