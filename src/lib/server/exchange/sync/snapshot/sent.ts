import { sql } from 'kysely';
import { copyInto } from '$lib/server/platform/copy';
import {
	selectJson,
	selectKeys,
	opaqueKeyArray,
	type Database
} from '$lib/server/platform/database';
import type { SyncedLink } from './links';

// What was sent is recorded first, so that it is known as ours when the source shows it.

export function itemsSent(db: Database, sourceKey: number): Promise<number[]> {
	return selectKeys(
		db,
		sql`select distinct item_key as key from source_sent where source_key = ${sourceKey}`
	);
}

/** By item, the latest first. */
export async function readSent(
	db: Database,
	itemKeys: number[]
): Promise<Map<number, SyncedLink[][]>> {
	if (itemKeys.length === 0) return new Map();
	const rows = await selectJson<{ key: number; sent: SyncedLink[][] }>(
		db,
		sql`select item_key as key, json_agg(links order by operation_key desc) as sent from source_sent
			where item_key = any(${opaqueKeyArray(itemKeys)}) group by item_key`
	);
	return new Map(rows.map(({ key, sent }) => [key, sent]));
}

export function recordSent(
	db: Database,
	{ sourceKey, operationKey }: { sourceKey: number; operationKey: number },
	items: { key: number; links: SyncedLink[] }[]
): Promise<void> {
	return copyInto(db, 'source_sent', items, {
		item_key: ({ key }) => key,
		operation_key: () => operationKey,
		source_key: () => sourceKey,
		links: ({ links }) => JSON.stringify(links)
	});
}

export async function forgetSent(db: Database, itemKeys: number[]): Promise<void> {
	if (itemKeys.length > 0)
		await sql`delete from source_sent where item_key = any(${opaqueKeyArray(itemKeys)})`.execute(
			db
		);
}

/** The source has taken what was sent for these items, which is now their snapshot. */
export async function confirmSent(db: Database, itemKeys: number[]): Promise<void> {
	if (itemKeys.length === 0) return;
	const isMeant = sql`item_key = any(${opaqueKeyArray(itemKeys)})`;
	await sql`
		with arrived as (delete from source_sent where ${isMeant} returning item_key as key, links)
		update source_item set links = arrived.links from arrived where item_key = key and ${isMeant}`.execute(
		db
	);
}
