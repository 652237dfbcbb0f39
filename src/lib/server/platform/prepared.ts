import { sql, type RawBuilder } from 'kysely';
import type pg from 'pg';

const MARK = '/* prepared */';

/**
 * Put anywhere in a statement, it has each connection parse and plan that statement once. That is
 * most of a small statement's cost. It suits only one whose best plan is the same for all values.
 */
export const PREPARED = sql.raw(MARK);

export const FEW_VALUES = 50;

/** A plan kept from when a table was small reads all of it, and may do so for each value. */
export function preparedIfFew({ length }: readonly unknown[]): RawBuilder<unknown> {
	return length > FEW_VALUES ? sql`` : PREPARED;
}

const names = new Map<string, string>();

function nameOf(text: string): string {
	if (!names.has(text)) names.set(text, `tagwright ${names.size}`);
	return names.get(text)!;
}

/** Kysely cannot name a statement, so a marker in its text asks for the name. */
export function enablePreparedStatements(client: pg.PoolClient): void {
	const query = client.query.bind(client) as (...values: unknown[]) => unknown;
	client.query = ((text: unknown, ...rest: unknown[]) =>
		typeof text === 'string' && text.includes(MARK)
			? query({ name: nameOf(text), text }, ...rest)
			: query(text, ...rest)) as typeof client.query;
}
