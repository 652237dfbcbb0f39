import { sql } from 'kysely';
import type { WaitingChange } from '$lib/contract/sync-report';
import { selectJson, opaqueKeyArray, type Scope } from '$lib/server/platform/database';
import { capabilitiesOf, type StoredSource } from '../stored-source';
import type { Difference } from './compare';

export interface Listed {
	key: number;
	words: Difference['words'];
	/** Left out, it is what the last push was told, unless the change has other names by now. */
	refusal?: string | null;
}

type Row = WaitingChange['item'] & {
	key: number;
	refusal: string | null;
	refused: string[] | null;
};

export async function presentChanges({ db }: Scope, listed: Listed[]): Promise<WaitingChange[]> {
	if (listed.length === 0) return [];
	const rows = await selectJson<Row>(
		db,
		sql`select key, id, ref, item.title, refusal, refused from item join source_item on item_key = key
			where key = any(${opaqueKeyArray(listed.map(({ key }) => key))})`
	);
	const byKey = new Map(rows.map((row) => [row.key, row]));
	return listed.flatMap(({ key, words, refusal }) => {
		const row = byKey.get(key);
		if (!row) return [];
		const stored = namesIn(words).every((name) => row.refused?.includes(name)) ? row.refusal : null;
		const item = { id: row.id, ref: row.ref, title: row.title };
		return { item, ...words, refusal: refusal === undefined ? stored : refusal };
	});
}

export function namesIn({ added, removed, renamed }: Listed['words']): string[] {
	return [...added, ...removed, ...renamed.map(({ to }) => to)];
}

export function whyMissing(source: StoredSource): string {
	return capabilitiesOf(source).delivery === 'download'
		? 'The latest file has no row for this item. Update from a file that has it, then download.'
		: 'The source no longer has this item. The next pull deletes it here.';
}
