import { z } from '$lib/contract/zod';
import type { Remote, Visit, Writer } from '../remote';
import { Api, TAGS } from './api';
import type { Login } from './connection';
import { whyNotName } from './names';
import { PostWriter } from './post-writer';
import { allPosts, postsByRef } from './posts';
import { TAG_FIELDS, TagList, tagRow } from './tag-list';
import { TagUses } from './tag-uses';
import { TagWriter } from './tag-writer';
import { Writes, WRITES_IN_A_BATCH } from './writes';

export function wordpressRemote(login: Login, visit: Visit): Remote {
	const open = async <Result>(work: (writer: Writer) => Promise<Result>): Promise<Result> =>
		work(writerOf(await Api.open(login, visit)));
	return { isAtomic: false, batchSize: WRITES_IN_A_BATCH, read: open, write: open };
}

/** Proves that the login can read posts for editing, and gives the address to keep. */
export async function checkSite(login: Login, visit: Visit): Promise<{ url: string }> {
	const api = await Api.open(login, visit);
	await api.read(TAGS, { ...TAG_FIELDS, per_page: 1 }, z.array(tagRow));
	return { url: api.site.home.href.replace(/\/$/, '') };
}

function writerOf(api: Api): Writer {
	const [writes, tags, uses] = [new Writes(api), new TagList(api), new TagUses(api)];
	const tagWriter = new TagWriter(api, writes, tags, uses);
	const postWriter = new PostWriter(api, writes, tags);
	return {
		allItems: () => allPosts(api),
		items: (refs) => postsByRef(api, refs),
		tagRows: (wanted) => tags.rows(wanted),
		sharedRows: (ids) => uses.shared(ids),
		whyNotName,
		createRows: (names) => tagWriter.create(names),
		renameRows: (rows) => tagWriter.rename(rows),
		editItems: (edits) => postWriter.edit(edits),
		deleteUnusedRows: (ids) => tagWriter.deleteUnused(ids)
	};
}
