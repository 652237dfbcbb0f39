import { sql } from 'kysely';
import { SURE_SCORE } from '$lib/contract/duplicates';
import { IS_ORDINARY } from '$lib/server/library/tags/stored-tags';
import type { Scope } from '$lib/server/platform/database';
import type { NamePair } from './compare-names';

/** Whoever put one tag under another has said that they differ. Only the same words outweigh that. */
export async function withoutRelatives(
	{ db, tenantId }: Scope,
	pairs: NamePair[]
): Promise<NamePair[]> {
	const { rows } = await sql<{ key: number; parent_key: number }>`
		select key, parent_key from tag
		where tenant_id = ${tenantId} and ${IS_ORDINARY} and parent_key is not null`.execute(db);
	const parentOf = new Map(rows.map(({ key, parent_key }) => [key, parent_key]));
	const isUnder = (key: number, ancestor: number): boolean => {
		let above = parentOf.get(key);
		while (above !== undefined && above !== ancestor) above = parentOf.get(above);
		return above === ancestor;
	};
	return pairs.filter(
		({ keys: [one, other], score }) =>
			score >= SURE_SCORE || !(isUnder(one, other) || isUnder(other, one))
	);
}
