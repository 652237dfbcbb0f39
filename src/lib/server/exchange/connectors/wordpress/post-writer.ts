import { z } from '$lib/contract/zod';
import { AppError } from '$lib/server/platform/errors';
import { editList, type TagEdit } from '../../tag-edit';
import type { Refusal } from '../connector';
import { id, inParts, POSTS, succeeded, type Api } from './api';
import { contentOf, errorIn, isSuccess } from './reply';
import { BEFORE_SAVING, postBeforeSaving, whyNotSave, type PostBeforeSaving } from './side-effects';
import type { TagList } from './tag-list';
import { WRITES_IN_A_BATCH, type Write, type Writes } from './writes';

const NOT_EDITABLE = 'The WordPress account may not edit this post, or it has just been deleted.';
const TAG_GONE = 'A tag for this post has just been deleted in WordPress. Push again.';
const NOT_KEPT = 'WordPress did not keep the new tags, so the old ones were put back.';

const savedPost = z.object({ tags: z.array(id) });

interface Save {
	ref: string;
	before: string[];
	after: string[];
}

/** A save replaces a post's whole list of tags, and silently drops any id that is unknown. */
export class PostWriter {
	constructor(
		private readonly api: Api,
		private readonly writes: Writes,
		private readonly tags: TagList
	) {}

	async edit(edits: Map<string, TagEdit>): Promise<Map<string, Refusal>> {
		const refusals = new Map<string, Refusal>();
		for (const part of inParts([...edits], WRITES_IN_A_BATCH)) {
			const saves = await this.#plan(part, refusals);
			const spoiled = await this.#save(saves, refusals);
			await this.#putBack(spoiled, refusals);
		}
		return refusals;
	}

	/** The posts are read last, since there is no lock against someone else's save. */
	async #plan(edits: [string, TagEdit][], refusals: Map<string, Refusal>): Promise<Save[]> {
		const existing = await this.tags.fresh(edits.flatMap(([, edit]) => arrivals(edit)));
		const refs = edits.map(([ref]) => ref);
		const query = { ...BEFORE_SAVING, status: 'any' };
		const posts = await this.api.readByIds(POSTS, refs, query, postBeforeSaving);
		const saves: Save[] = [];
		for (const [ref, edit] of edits) {
			const post = posts.find(({ id }) => id === ref) ?? (await this.#unlisted(ref));
			const hasTags = arrivals(edit).every((id) => existing.has(id));
			const reason = post && (hasTags ? whyNotSave(post) : TAG_GONE);
			if (!post || reason) refusals.set(ref, { reason: reason ?? NOT_EDITABLE });
			else saves.push({ ref, before: post.tags, after: edited(post.tags, edit) });
		}
		return saves.filter((save) => !isCarriedOut(save, save.before));
	}

	/** Lists leave out a post whose status a plugin hides from searches. */
	async #unlisted(ref: string): Promise<PostBeforeSaving | undefined> {
		const reply = await this.api.get(`${POSTS}/${ref}`, BEFORE_SAVING);
		if (errorIn(reply) && [403, 404].includes(reply.status)) return undefined;
		const post = contentOf(succeeded(reply), postBeforeSaving);
		return post.status === 'trash' ? undefined : post;
	}

	/** Gives what would take back each save that went only part of the way. */
	async #save(saves: Save[], refusals: Map<string, Refusal>): Promise<Save[]> {
		const spoiled: Save[] = [];
		for (const [save, answer] of await this.writes.send(saves, saving)) {
			if (!isSuccess(answer)) {
				refusals.set(save.ref, this.api.refusalIn(answer));
				continue;
			}
			const { tags } = contentOf(answer, savedPost);
			if (!isCarriedOut(save, tags)) spoiled.push({ ...save, before: tags, after: save.before });
		}
		return spoiled;
	}

	async #putBack(saves: Save[], refusals: Map<string, Refusal>): Promise<void> {
		for (const [{ ref }, answer] of await this.writes.send(saves, saving)) {
			if (!isSuccess(answer)) {
				const problem = `WordPress did not keep the new tags of post ${ref}, and its old tags could not be put back. Check that post’s tags on the site.`;
				throw new AppError('SOURCE_MISMATCH', { problem }).causedBy(answer.exchange);
			}
			refusals.set(ref, { reason: NOT_KEPT });
		}
	}
}

function arrivals({ add, replace }: TagEdit): string[] {
	return [...add, ...replace.map(({ to }) => to)];
}

function edited(tags: string[], edit: TagEdit): string[] {
	return [...new Set(editList(tags, edit, { idOf: (id) => id, make: (id) => id }))];
}

/** A plugin may add tags of its own, so only the change is checked. */
function isCarriedOut({ before, after }: Save, tags: string[]): boolean {
	const changed = [...before, ...after].filter((id) => before.includes(id) !== after.includes(id));
	return changed.every((id) => tags.includes(id) === after.includes(id));
}

function saving({ ref, after }: Save): Write {
	const body = { tags: after.map(Number) };
	return { method: 'POST', route: `${POSTS}/${ref}`, query: { _fields: 'id,tags' }, body };
}
