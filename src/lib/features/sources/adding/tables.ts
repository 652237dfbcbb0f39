import type { SourceTable } from '$lib/contract/source-mapping';

type TableName = Pick<SourceTable, 'schema' | 'table'>;

export function tableKey({ schema, table }: TableName): string {
	return table ? JSON.stringify([schema, table]) : '';
}

export function tableLabel({ schema, table }: TableName): string {
	return schema === 'public' ? table : `${schema}.${table}`;
}

export function columnsOf(tables: SourceTable[], name: TableName): SourceTable['columns'] {
	return tables.find((table) => tableKey(table) === tableKey(name))?.columns ?? [];
}
