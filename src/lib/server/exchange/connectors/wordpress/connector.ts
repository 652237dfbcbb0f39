import { address, password, user, withContent } from '$lib/contract/source';
import { z } from '$lib/contract/zod';
import type { Connector, Writer } from '../connector';
import { Api, TAGS } from './api';
import { BatchWriter, WRITES_IN_A_BATCH } from './batch-writer';
import { whyNotName } from './names';
import { PostWriter } from './post-writer';
import { allPosts, postsByRef } from './posts';
import { previewChanges, type Changes } from './preview';
import { newSession, type Session } from './session';
import { TAG_FIELDS, tagRow } from './tag-list';
import { TagWriter } from './tag-writer';

/** The longest waits that a site may ask for. During a check, someone is waiting at the form. */
const LONGEST_WAIT_MS = { check: 10_000, sync: 60 * 60_000 };

const settings = z.object({
	url: address,
	user,
	password,
	with_content: withContent.default(true)
});

export const wordpress: Connector<z.input<typeof settings>> = {
	settings,
	capabilities: { role: 'administrator', delivery: 'immediate', batchSize: WRITES_IN_A_BATCH },
	naming: () => 'rows',
	identify: ({ url }) => url.replace(/^https?:\/\/(www\.)?/, ''),

	/** Proves that the login can read posts for editing. */
	async check(login, context) {
		const api = await Api.open(login, context, LONGEST_WAIT_MS.check);
		await api.read(TAGS, { ...TAG_FIELDS, per_page: 1 }, z.array(tagRow));
		return { ...login, url: api.site.home.href.replace(/\/$/, '') };
	},

	open(login, context) {
		const opening =
			(changesOf: (session: Session) => Changes) =>
			async <Result>(work: (writer: Writer) => Promise<Result>): Promise<Result> => {
				const session = newSession(await Api.open(login, context, LONGEST_WAIT_MS.sync), context);
				return work({ ...reads(session, !!login.with_content), ...changesOf(session) });
			};
		const preview = opening(previewChanges);
		return { read: preview, preview, write: opening(realChanges) };
	}
};

function reads(session: Session, hasContent: boolean): Omit<Writer, keyof Changes> {
	const { api, tags, uses } = session;
	return {
		allItems: () => allPosts(api, hasContent),
		items: (refs) => postsByRef(session, refs),
		tagRows: (wanted) => tags.rows(wanted),
		rowUses: async (ids) => uses.of(await tags.stored(ids)),
		whyNotName
	};
}

function realChanges(session: Session): Changes {
	const writer = new BatchWriter(session.api);
	const [tags, posts] = [new TagWriter(session, writer), new PostWriter(session, writer)];
	return {
		createRows: (rows) => tags.create(rows),
		renameRows: (rows) => tags.rename(rows),
		editItems: (edits) => posts.edit(edits),
		deleteRows: (ids) => tags.delete(ids)
	};
}
