import { z } from 'zod';
import * as field from '$lib/contract/fields';
import { nameKey } from '$lib/contract/names';
import type { Operation } from '$lib/contract/operation';
import type { OperationRequest } from '$lib/contract/requests';
import type { TagRef } from '$lib/contract/tag';
import { quoted } from '$lib/contract/wording';
import { performOperation, type Caller } from '$lib/server/engine/operations/submit';
import { nameHolders, presentTag, requireTag } from '$lib/server/library/tags/stored-tags';
import { AppError } from '$lib/server/platform/errors';
import { contractTag, findOne, type By, type ContractTag } from './read';

const REASON = 'Requested through the TAG API';

export const newTag = z.object({ text: field.tagName, description: field.description.nullish() });
export const tagPatch = newTag.extend({ text: field.tagName.nullish(), occ_lock: field.occLock });

/** To other services a retired tag is a deleted one, so its name can be created again. */
export async function create(
	caller: Caller,
	{ text, description }: z.output<typeof newTag>
): Promise<ContractTag> {
	const holder = (await nameHolders(caller, [text])).get(nameKey(text));
	if (holder?.state.status !== 'retired' || nameKey(holder.state.text) !== nameKey(text)) {
		const { result } = await perform(caller, { kind: 'create_tag', text, description });
		return current(caller, result?.tag_id ?? '');
	}
	await perform(caller, { kind: 'restore_tags', tag_ids: [holder.id] });
	const restored = await current(caller, holder.id);
	const wording = { text, description: description || restored.description };
	const isAsPosted = restored.text === text && restored.description === wording.description;
	return isAsPosted ? restored : update(caller, 'id', restored.id, { ...restored, ...wording });
}

export async function update(
	caller: Caller,
	by: By,
	wanted: string,
	{ text, description, occ_lock }: z.output<typeof tagPatch>
): Promise<ContractTag> {
	const tag = await findToWrite(caller, by, wanted);
	const edit = { tag_id: tag.id, occ_lock, description };
	await perform(
		caller,
		text && text !== tag.text
			? { kind: 'rename_tag', text, ...edit }
			: { kind: 'update_tag', ...edit }
	);
	return current(caller, tag.id);
}

export async function retire(caller: Caller, by: By, wanted: string): Promise<TagRef> {
	const { id, text } = await findToWrite(caller, by, wanted);
	await perform(caller, { kind: 'retire_tags', tag_ids: [id] });
	return { id, text };
}

/**
 * Whoever deletes “js” does not mean the “javascript” that it was merged into. An old name is
 * refused here, and a merged id by the operation.
 */
async function findToWrite(caller: Caller, by: By, wanted: string): Promise<ContractTag> {
	const tag = await findOne(caller, by, wanted);
	if (!tag.matched_alias) return tag;
	throw new AppError('TAG_NAME_OUTDATED', { name: quoted(wanted), tag: quoted(tag.text) });
}

/** The contract has no "accepted", so the reply waits for the end. */
function perform(caller: Caller, request: OperationRequest): Promise<Operation> {
	return performOperation(caller, { ...request, reason: REASON });
}

async function current(caller: Caller, id: string): Promise<ContractTag> {
	return contractTag(presentTag(await requireTag(caller, id)));
}
