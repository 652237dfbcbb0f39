import type { Page } from '$lib/contract/envelope';
import { isStorable } from '$lib/contract/fields';
import { distinctNames, nameKey } from '$lib/contract/names';
import { tag, type Tag } from '$lib/contract/tag';
import { text, type z } from '$lib/contract/zod';
import { listTags } from '$lib/server/library/tags/list';
import { activeSuccessor } from '$lib/server/library/tags/resolve';
import { successorGraph } from '$lib/server/library/tags/stored-graph';
import { nameHolders, presentTag, tagsById } from '$lib/server/library/tags/stored-tags';
import { inSnapshot, type Scope } from '$lib/server/platform/database';
import { AppError } from '$lib/server/platform/errors';
import type { Paging, Sort } from '$lib/server/platform/paging';

export const SORTS = ['created_at', 'updated_at', 'text', 'description', 'id', 'occ_lock'] as const;

export type By = 'id' | 'text';

export const servedTag = tag
	.pick({ id: true, occ_lock: true, text: true, description: true })
	.extend({
		/** The id that the tag goes by now, when another was asked for. */
		merged_into: text.optional(),
		/** The name that was asked for, when it is an old one. */
		matched_alias: text.optional()
	});
export type ContractTag = z.output<typeof servedTag>;

export function contractTag({ id, occ_lock, text, description }: Tag): ContractTag {
	return { id, occ_lock, text, description };
}

export async function listActive(
	scope: Scope,
	sorts: Sort<(typeof SORTS)[number]>[],
	paging: Paging
): Promise<Page<ContractTag> & { page: { count: number; sort: string[] } }> {
	const { data, page } = await listTags(scope, { status: 'active' }, sorts, paging);
	const sort = sorts.map(({ field, direction }) => `${field},${direction}`);
	return { data: data.map(contractTag), page: { ...page, count: data.length, sort } };
}

/** In the order asked, each once, and without the unknown and the retired. */
export function findMany(scope: Scope, by: By, wanted: string[]): Promise<ContractTag[]> {
	const find = by === 'id' ? findByIds : findByNames;
	return inSnapshot(scope, (snapshot) => find(snapshot, wanted.filter(isStorable)));
}

export async function findOne(scope: Scope, by: By, wanted: string): Promise<ContractTag> {
	const [tag] = await findMany(scope, by, [wanted]);
	if (!tag) throw new AppError('TAG_NOT_FOUND');
	return tag;
}

/** Callers match replies by id, so a merged tag keeps its own and takes the survivor's wording. */
async function findByIds(scope: Scope, ids: string[]): Promise<ContractTag[]> {
	const tags = await tagsById(scope, ids);
	const graph = await successorGraph(scope, tags.values());
	return [...new Set(ids)].flatMap((id) => {
		const tag = tags.get(id);
		const survivor = tag?.state.status !== 'retired' && activeSuccessor(graph, tag?.key ?? 0);
		if (!tag || !survivor) return [];
		const answer = { ...contractTag(presentTag(survivor)), id, occ_lock: tag.occLock };
		return survivor.id === id ? answer : { ...answer, merged_into: survivor.id };
	});
}

async function findByNames(scope: Scope, names: string[]): Promise<ContractTag[]> {
	const holders = await nameHolders(scope, names);
	return distinctNames(names).flatMap((name) => {
		const holder = holders.get(nameKey(name));
		if (holder?.state.status !== 'active') return [];
		const tag = contractTag(presentTag(holder));
		return nameKey(tag.text) === nameKey(name) ? tag : { ...tag, matched_alias: name };
	});
}
