import { sql } from 'kysely';
import { AppError } from '$lib/server/platform/errors';
import type { Session, Sql } from '../connection/session';
import type { Column, Table } from '../schema/catalogue';
import { field, from } from '../schema/fragments';
import { tenantColumn } from '../schema/names';

/** One table that is locked, slow or odd must not spoil the proposals for the others. */
export async function tryProbe<Result>(
	session: Session,
	look: () => Promise<Result>
): Promise<Result | undefined> {
	try {
		return await session.withSavepoint(look);
	} catch (error) {
		if (error instanceof AppError && error.code !== 'SOURCE_UNREACHABLE') return undefined;
		throw error;
	}
}

/** The combinations of values in these columns, the most frequent first. */
export async function commonValues(
	session: Session,
	table: Table,
	columns: Column[],
	{ most, amongFirst }: { most: number; amongFirst?: number }
): Promise<string[][]> {
	const part = { table, alias: 'probed' };
	const values = sql.join(columns.map((column) => sql`${field(part, column)}::text`));
	const present = columns.map((column) => sql`${field(part, column)} is not null`);
	const found = await tryProbe(session, () =>
		session.select<{ found: string[] }>(
			table,
			sql`select found from (select array[${values}] as found from ${from(part)}
					where ${sql.join([...present, inCallersTenant(session, part)], sql` and `)}
					limit ${amongFirst ?? null}) as sample
				group by found order by count(*) desc, found limit ${most}`
		)
	);
	if (found) return found.map((row) => row.found);
	return amongFirst ? [] : commonValues(session, table, columns, { most, amongFirst: 100_000 });
}

export async function someValues(
	session: Session,
	table: Table,
	column: Column
): Promise<string[]> {
	return (await commonValues(session, table, [column], { most: 200, amongFirst: 2_000 })).flat();
}

function inCallersTenant({ context }: Session, part: { table: Table; alias: string }): Sql {
	const tenant = tenantColumn(part.table);
	return tenant && part.table.hasPlatformTenant && context.tenantId !== undefined
		? sql`${field(part, tenant)}::text = ${context.tenantId}`
		: sql`true`;
}
