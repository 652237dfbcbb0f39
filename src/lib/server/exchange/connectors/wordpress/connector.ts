import { address, password, user } from '$lib/contract/source';
import { z } from '$lib/contract/zod';
import type { Connector, Refusal, Writer } from '../connector';
import { Api, TAGS } from './api';
import { whyNotName } from './names';
import { PostWriter } from './post-writer';
import { allPosts, postsByRef } from './posts';
import { TAG_FIELDS, TagList, tagRow } from './tag-list';
import { TagUses } from './tag-uses';
import { TagWriter } from './tag-writer';
import { Writes, WRITES_IN_A_BATCH } from './writes';

const settings = z.object({ url: address, user, password });

export const wordpress: Connector<z.output<typeof settings>> = {
	settings,
	capabilities: { role: 'administrator', delivery: 'immediate', batchSize: WRITES_IN_A_BATCH },
	naming: () => 'rows',
	identify: ({ url }) => url.replace(/^https?:\/\/(www\.)?/, ''),

	/** Proves that the login can read posts for editing. */
	async check(login, context) {
		const api = await Api.open(login, context);
		await api.read(TAGS, { ...TAG_FIELDS, per_page: 1 }, z.array(tagRow));
		return { ...login, url: api.site.home.href.replace(/\/$/, '') };
	},

	open(login, context) {
		const open = async <Result>(work: (writer: Writer) => Promise<Result>): Promise<Result> =>
			work(writerOf(await Api.open(login, context)));
		return { read: open, write: open, preview: (work) => open((writer) => work(preview(writer))) };
	}
};

function preview(writer: Writer): Writer {
	return {
		...writer,
		createRows: async (rows) => rows.map(({ name }) => ({ id: crypto.randomUUID(), name })),
		renameRows: async (rows) => rows,
		editItems: async () => new Map(),
		deleteRows: async () => new Map()
	};
}

function writerOf(api: Api): Writer {
	const [writes, tags, uses] = [new Writes(api), new TagList(api), new TagUses(api)];
	const tagWriter = new TagWriter(api, writes, tags, uses);
	const postWriter = new PostWriter(api, writes, tags);
	return {
		allItems: () => allPosts(api),
		items: (refs) => postsByRef(api, refs),
		tagRows: (wanted) => tags.rows(wanted),
		async rowUses(ids) {
			const [shared, unused] = [await uses.shared(ids), await uses.unused(ids)];
			return new Map(
				ids.map((id) => [
					id,
					{ items: unused.includes(id) ? 0 : 1, isShared: shared.includes(id), usedBy: [] }
				])
			);
		},
		whyNotName,
		createRows: (rows) => tagWriter.create(rows.map(({ name }) => name)),
		renameRows: (rows) => tagWriter.rename(rows),
		editItems: (edits) => postWriter.edit(edits),
		async deleteRows(ids) {
			const deleted = await tagWriter.deleteUnused(ids);
			const kept: Refusal = { reason: 'Something on the site still uses it.' };
			return new Map(ids.filter((id) => !deleted.includes(id)).map((id) => [id, kept]));
		}
	};
}
