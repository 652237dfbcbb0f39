import { isDeepStrictEqual } from 'node:util';
import { z } from '$lib/contract/zod';
import { chunks } from '$lib/server/platform/chunks';
import { AppError } from '$lib/server/platform/errors';
import type { TagEdit } from '../../tag-edit';
import type { Refusal } from '../connector';
import { id, POSTS } from './api';
import { WRITES_IN_A_BATCH, type Write, type BatchWriter } from './batch-writer';
import {
	BEING_EDITED,
	checkEdits,
	edited,
	NOT_EDITABLE,
	readEditable,
	whyNotSave,
	type PostToSave
} from './post-checks';
import { parseReply, isSuccess, type Answer } from './reply';
import type { Session } from './session';

const NOT_KEPT =
	'WordPress did not keep the new tags, so the old ones were put back. A plugin may allow only some tags on this post, such as those of its language.';
const REPLACED =
	'A plugin changes this post’s tags whenever it is saved. Check them on the site, and then pull.';

const savedPost = z.object({ tags: z.array(id) });

interface Save {
	ref: string;
	before: string[];
	after: string[];
	hasNoCategory: boolean;
}

/** A save replaces a post's whole list of tags, and silently drops any id that is unknown. */
export class PostWriter {
	constructor(
		private readonly session: Session,
		private readonly writer: BatchWriter
	) {}

	async edit(edits: Map<string, TagEdit>): Promise<Map<string, Refusal>> {
		const refusals = new Map<string, Refusal>();
		for (const part of chunks([...edits], WRITES_IN_A_BATCH)) {
			const allowed: PostToSave[] = [];
			for (const [ref, checked] of await checkEdits(this.session, new Map(part))) {
				if ('reason' in checked) refusals.set(ref, checked);
				else allowed.push(checked);
			}
			await this.#rollBack(await this.#save(allowed, edits, refusals), refusals);
		}
		return refusals;
	}

	/** Gives the saves that would roll back those that were applied only in part. */
	async #save(
		posts: PostToSave[],
		edits: Map<string, TagEdit>,
		refusals: Map<string, Refusal>
	): Promise<Save[]> {
		const saves = new Map<string, Save>();
		// The posts are read again at the last moment, since there is no lock against other saves.
		const answered = await this.writer.sendPlanned(posts, async (part) => {
			const latest = await readEditable(
				this.session,
				part.map(({ id }) => id)
			);
			return part.flatMap((checked): [PostToSave, Write][] => {
				const post = latest.get(checked.id);
				const reason = post && (hasNewRevision(checked, post) ? BEING_EDITED : whyNotSave(post));
				if (!post || reason) {
					refusals.set(checked.id, { reason: reason ?? NOT_EDITABLE });
					return [];
				}
				const save = {
					ref: post.id,
					before: post.tags,
					after: edited(post.tags, edits.get(post.id)!),
					hasNoCategory: post.categories?.length === 0
				};
				saves.set(post.id, save);
				return isApplied(save, save.before) ? [] : [[checked, saving(save)]];
			});
		});
		const rollbacks: Save[] = [];
		for (const [{ id }, answer] of answered) {
			const save = saves.get(id)!;
			if (!isSuccess(answer)) refusals.set(id, this.session.api.refusalIn(answer));
			else if (!isApplied(save, tagsIn(answer))) {
				rollbacks.push({ ...save, before: tagsIn(answer), after: save.before });
			}
		}
		return rollbacks;
	}

	async #rollBack(saves: Save[], refusals: Map<string, Refusal>): Promise<void> {
		for (const [{ ref, after }, answer] of await this.writer.send(saves, saving)) {
			if (!isSuccess(answer)) {
				const problem = `WordPress did not keep the new tags of post ${ref}, and its old tags could not be put back. Check that post’s tags on the site.`;
				throw new AppError('SOURCE_MISMATCH', { problem }).causedBy(answer.exchange);
			}
			const isWhole = after.every((id) => tagsIn(answer).includes(id));
			refusals.set(ref, { reason: isWhole ? NOT_KEPT : REPLACED });
		}
	}
}

/** A revision that came without a save is an autosave. This shows one without a call for each post. */
function hasNewRevision(checked: PostToSave, latest: PostToSave): boolean {
	const newest = ({ _links }: PostToSave): unknown => _links?.['predecessor-version'];
	return (
		checked.modified_gmt === latest.modified_gmt &&
		!isDeepStrictEqual(newest(checked), newest(latest))
	);
}

function tagsIn(answer: Answer): string[] {
	return parseReply(answer, savedPost).tags;
}

/** A plugin may add tags of its own. */
function isApplied({ before, after }: Save, tags: string[]): boolean {
	return [...before, ...after].every((id) => tags.includes(id) === after.includes(id));
}

/** WordPress gives a post that has no category the default one, unless the save says otherwise. */
function saving({ ref, after, hasNoCategory }: Save): Write {
	const body = { tags: after.map(Number), ...(hasNoCategory && { categories: [] }) };
	return { method: 'POST', route: `${POSTS}/${ref}`, query: { _fields: 'id,tags' }, body };
}
