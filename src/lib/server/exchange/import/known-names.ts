import { sql } from 'kysely';
import type { ImportReport } from '$lib/contract/import';
import { nameKey } from '$lib/contract/names';
import type { Planning } from '$lib/server/engine/operations/kind';
import { resolveNames } from '$lib/server/library/tags/resolve';
import type { StoredTag } from '$lib/server/library/tags/stored-tags';
import type { Scope } from '$lib/server/platform/database';
import { listOnce } from '../connectors/file/report';

/** The keys of active tags with no alias, by name. That is most of any file, and needs no report. */
export async function plainlyNamedTags(
	{ db, tenantId }: Scope,
	names: string[]
): Promise<Map<string, number>> {
	if (names.length === 0) return new Map();
	const { rows } = await sql<{ keys: (number | null)[] | null }>`
		select json_agg((
			select key from tag_name join tag on tag.key = tag_key
			where tag_name.tenant_id = ${tenantId} and name_key = wanted
				and status = 'active' and aliases = '{}'
		) order by position) as keys
		from json_array_elements_text(${JSON.stringify(names.map(nameKey))}) with ordinality as given (wanted, position)
	`.execute(db);
	const keys = rows[0]?.keys ?? [];
	const found = new Map<string, number>();
	for (const [at, key] of keys.entries()) if (key) found.set(names[at]!, key);
	return found;
}

/** By name, the active tag that it stands for, or null for a new one. The rest are reported. */
export async function usableNames(
	context: Planning,
	names: string[],
	report: ImportReport
): Promise<Map<string, StoredTag | null>> {
	const known = await resolveNames(context, names);
	const usable = new Map<string, StoredTag | null>();
	for (const name of names) {
		const tag = known.get(nameKey(name));
		if (isUsable(name, tag, report)) usable.set(name, tag ?? null);
	}
	return usable;
}

/** Reports a name whose tag is retired, or goes by another. */
export function isUsable(name: string, tag: StoredTag | undefined, report: ImportReport): boolean {
	if (tag?.state.status === 'retired') {
		listOnce(report.skipped_tags, { name, reason: 'retired' });
		return false;
	}
	if (tag && tag.state.text !== name && nameKey(tag.state.text) !== nameKey(name))
		listOnce(report.resolved_names, { name, tag: tag.state.text });
	return true;
}
