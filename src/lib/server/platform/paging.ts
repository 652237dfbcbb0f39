import { z } from 'zod';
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

/** Digits alone: `Number` would also read `1e3` and `0x10`. */
const positive = z.preprocess(
	(text) => /^\d{1,9}$/.test(`${text}`) && Number(text),
	z.int().min(1)
);

/** By the platform's conventions, an invalid value gives way to the default. */
export const pagingQuery = z.object({
	page: positive.catch(1),
	size: positive
		.catch(10)
		.overwrite((size) => Math.min(size, LIMITS.pageSize))
		.describe(`At most ${LIMITS.pageSize}`)
});

export function readPaging({ searchParams }: URL): Paging {
	const given = { page: searchParams.get('page'), size: searchParams.get('size') };
	const { page: number, size } = pagingQuery.parse(given);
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
