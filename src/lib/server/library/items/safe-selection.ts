import { sql } from 'kysely';
import {
	isNarrowing,
	TAG_LISTS,
	type ItemFilter,
	type ItemSelection
} from '$lib/contract/item-filter';
import { nameKey } from '$lib/contract/names';
import { listed } from '$lib/contract/wording';
import { resolveNames } from '$lib/server/library/tags/resolve';
import { countRows, isUuid, type Scope } from '$lib/server/platform/database';
import { AppError } from '$lib/server/platform/errors';

/**
 * Refuses a selection that a typing mistake may have widened. One that is narrowed only changes too
 * little.
 */
export async function requireSafeToWrite(scope: Scope, selection: ItemSelection): Promise<void> {
	if (!selection.filter) return;
	requireNoBareList(selection.filter);
	await requireExcludedTags(scope, selection.filter.not_tag ?? []);
	await requireExceptions(scope, selection.except_ids ?? []);
}

function unsafe(field: string, problem: string, names: string[] = []): AppError {
	const details = names.length > 0 ? names.map((name) => ({ field, name })) : [{ field }];
	return new AppError('UNSAFE_FILTER', { problem }, details);
}

/** A blank form sends all three lists empty, and means every item, as `{}` does. */
function requireNoBareList(filter: ItemFilter): void {
	const empty = TAG_LISTS.filter((list) => filter[list]?.length === 0);
	if (isNarrowing(filter) || empty.length === 0 || empty.length === TAG_LISTS.length) return;
	throw unsafe(
		`filter.${empty[0]}`,
		`The filter’s ${empty[0]} names no tag, so it would select every item. Name a tag, or leave the list out.`
	);
}

async function requireExcludedTags(scope: Scope, names: string[]): Promise<void> {
	const tags = await resolveNames(scope, names);
	const unknown = names.filter((name) => tags.get(nameKey(name))?.state.status !== 'active');
	if (unknown.length === 0) return;
	const problem = `The filter leaves out items tagged ${listed(unknown)}, but no active tag has that name. Correct the name, or take it out of the filter.`;
	throw unsafe('filter.not_tag', problem, unknown);
}

/** An item that has been deleted since it was unticked is still known. */
async function requireExceptions({ db, tenantId }: Scope, ids: string[]): Promise<void> {
	const wanted = [...new Set(ids.map((id) => id.toLowerCase()))];
	if (wanted.length === 0) return;
	const known = db
		.selectFrom('item')
		.where('tenant_id', '=', tenantId)
		.where(sql<boolean>`id = any(${wanted.filter(isUuid)}::uuid[])`);
	if ((await countRows(known)) < wanted.length)
		throw unsafe('except_ids', 'One of the items to leave out does not exist.');
}
