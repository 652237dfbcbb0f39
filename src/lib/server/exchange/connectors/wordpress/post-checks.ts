import { z } from '$lib/contract/zod';
import { chunks } from '$lib/server/platform/chunks';
import { editIds, type TagEdit } from '../../tag-edit';
import type { Refusal } from '../connector';
import { id, links, mapLimited, POSTS } from './api';
import { postLanguage } from './languages';
import type { Session } from './session';

// Tags can only be changed by saving the whole post, which must then change nothing else. A preview
// and a push both ask here.

export const NOT_EDITABLE =
	'The WordPress account may not edit this post, or it has just been deleted.';
export const BEING_EDITED =
	'Someone has unsaved changes to this post, which WordPress would discard. Push again once they are saved.';
const TAG_GONE = 'A tag for this post has just been deleted in WordPress. Push again.';

/** WordPress publishes within a minute of the time. The rest allows for a slow batch. */
const NEARLY_DUE_MS = 5 * 60_000;
/** Posts in these statuses need no slug, and no date. */
const UNFINISHED = ['draft', 'pending'];
/** A slug can take 333 characters of an address. */
const SLUGS_IN_A_QUERY = 13;

const text = z.object({ raw: z.string() }).optional();
const slugged = z.object({ id, slug: z.string(), lang: postLanguage });
const postToSave = slugged.extend({
	status: z.string(),
	date_gmt: z.string().nullish(),
	modified_gmt: z.string(),
	tags: z.array(id),
	categories: z.array(id).optional(),
	title: text,
	content: text,
	excerpt: text,
	_links: links
});
const TO_SAVE = {
	context: 'edit',
	_fields:
		'id,slug,lang,status,date_gmt,modified_gmt,tags,categories,title.raw,content.raw,excerpt.raw,_links'
};

export type PostToSave = z.output<typeof postToSave>;

/** Gives each post that may be saved. `previewIds` has the ids that a preview made up. */
export async function checkEdits(
	session: Session,
	edits: Map<string, TagEdit>,
	previewIds = new Set<string>()
): Promise<Map<string, PostToSave | Refusal>> {
	const { permissions, languages, tags } = session;
	const reason = await permissions.whyNotSavePosts();
	if (reason) return new Map([...edits.keys()].map((ref) => [ref, { reason }]));

	const posts = await readEditable(session, [...edits.keys()]);
	const listed = [...posts.values()];
	const afterwards = listed.flatMap((post) => edited(post.tags, edits.get(post.id)!));
	const rows = await tags.fresh(afterwards);
	const [langs, duplicates] = [
		await languages.ofPosts(listed),
		await duplicateSlugs(session, listed)
	];

	const whyNot = async (post: PostToSave, edit: TagEdit): Promise<string | undefined> => {
		const after = edited(post.tags, edit).filter((id) => !previewIds.has(id));
		if (after.some((id) => !rows.has(id) && !post.tags.includes(id))) return TAG_GONE;
		const scopes = [langs.get(post.id), ...after.map((id) => rows.get(id)?.scope)];
		if (new Set(scopes.filter(Boolean)).size > 1) {
			return 'Polylang would replace a tag that is not in this post’s language. Correct the post in WordPress, and then pull.';
		}
		if (duplicates.has(post.id)) {
			return 'Another post has the same slug, so saving this one would change its address. Give one of them a new slug.';
		}
		return whyNotSave(post) ?? (await whyNotOverAutosave(session, post));
	};
	const check = async (ref: string): Promise<[string, PostToSave | Refusal]> => {
		const post = posts.get(ref);
		if (!post) return [ref, { reason: NOT_EDITABLE }];
		const reason = await whyNot(post, edits.get(ref)!);
		if (!reason) await warnAbout(session, post);
		return [ref, reason ? { reason } : post];
	};
	return new Map(await mapLimited([...edits.keys()], check));
}

/** The posts that the account may edit. */
export async function readEditable(
	{ api }: Session,
	refs: string[]
): Promise<Map<string, PostToSave>> {
	const listed = await api.readByIds(POSTS, refs, { ...TO_SAVE, status: 'any' }, postToSave);
	const posts = new Map<string, PostToSave>();
	for (const ref of refs) {
		// Lists leave out a post whose status a plugin hides from searches.
		const post =
			listed.find(({ id }) => id === ref) ??
			(await api.readIfShown(`${POSTS}/${ref}`, TO_SAVE, postToSave));
		if (post && post.status !== 'trash') posts.set(ref, post);
	}
	return posts;
}

/** The editor deletes an autosave, whoever made it, once the post is newer. */
async function whyNotOverAutosave(
	{ api }: Session,
	{ id, modified_gmt }: PostToSave
): Promise<string | undefined> {
	const autosaves = await api.readIfShown(
		`${POSTS}/${id}/autosaves`,
		{ _fields: 'modified_gmt' },
		z.array(z.object({ modified_gmt: z.string() }))
	);
	if (!autosaves) {
		return 'The site does not show whether someone has unsaved changes to this post. Allow autosaves in its REST API.';
	}
	if (autosaves.some((autosave) => autosave.modified_gmt > modified_gmt)) return BEING_EDITED;
}

/** The posts whose slug a save would add `-2` to. Polylang Pro lets languages share a slug. */
async function duplicateSlugs({ api }: Session, posts: PostToSave[]): Promise<Set<string>> {
	const named = posts.filter(({ slug, status }) => slug && !UNFINISHED.includes(status));
	const found = new Set<string>();
	for (const part of chunks(named, SLUGS_IN_A_QUERY)) {
		const slug = part.map(({ slug }) => slug).join();
		const query = { slug, status: 'any', _fields: 'id,slug,lang' };
		const others = (await api.readPages(POSTS, query, slugged)) ?? [];
		for (const { id, slug, lang } of part) {
			if (others.some((other) => other.id !== id && other.slug === slug && other.lang === lang)) {
				found.add(id);
			}
		}
	}
	return found;
}

async function warnAbout({ languages, warn }: Session, { status }: PostToSave): Promise<void> {
	warn(
		'Each changed post is saved. That moves its “last modified” time, can add a revision, and runs the plugins that act on a save.'
	);
	if (status === 'publish') warn('WordPress may send a published post’s pingbacks again.');
	if (UNFINISHED.includes(status)) warn('A draft with no date of its own gets today’s date.');
	if (await languages.areUsed()) {
		warn(
			'If Polylang is set to synchronize taxonomies, it also changes the tags of a post’s translations.'
		);
	}
}

/** The reasons against a save that the post's own fields show. */
export function whyNotSave(post: PostToSave): string | undefined {
	const dueIn = Date.parse(`${post.date_gmt}Z`) - Date.now();
	if (post.status === 'future' && dueIn < NEARLY_DUE_MS) {
		return 'Saving this scheduled post would publish it. Push again once it is published or rescheduled.';
	}
	// WordPress's own margin is a minute. Half of it allows for the two clocks to differ.
	if (post.status === 'publish' && dueIn > 30_000) {
		return 'This published post is dated in the future, so saving it would take it off the site. Correct its date.';
	}
	if (!post.slug && post.status === 'publish') {
		return 'This post has no slug, so saving it would change its address. Give it one.';
	}
	if ([post.title, post.content, post.excerpt].every((text) => text?.raw === '')) {
		return 'WordPress does not save a post that has no title, text or excerpt.';
	}
}

export function edited(tags: string[], edit: TagEdit): string[] {
	return [...new Set(editIds(tags, edit))];
}
