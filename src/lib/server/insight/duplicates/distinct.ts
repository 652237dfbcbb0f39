import type { Scope } from '$lib/server/platform/database';

const PREFIX = 'distinct ';

/** The name of the decision that two tags are not the same. */
export function distinction(first: number, second: number): string {
	return `${PREFIX}${Math.min(first, second)} ${Math.max(first, second)}`;
}

export async function readDistinctions({ db, tenantId }: Scope): Promise<Set<string>> {
	const rows = await db
		.selectFrom('decision')
		.select('name')
		.where('tenant_id', '=', tenantId)
		.where('name', 'like', `${PREFIX}%`)
		.execute();
	return new Set(rows.map(({ name }) => name));
}
