import { z } from '$lib/contract/zod';
import { id } from './api';
import { isPlainHtml } from './plain-html';

/** WordPress publishes within a minute of the time. The rest allows for a slow batch. */
const NEARLY_DUE_MS = 5 * 60_000;

const text = z.object({ raw: z.string() }).optional();

export const BEFORE_SAVING = {
	context: 'edit',
	_fields: 'id,status,date_gmt,tags,title.raw,content.raw,excerpt.raw,_links'
};

export const postBeforeSaving = z.object({
	id,
	status: z.string(),
	date_gmt: z.string().nullish(),
	tags: z.array(id),
	title: text,
	content: text,
	excerpt: text,
	_links: z.record(z.string(), z.unknown()).optional()
});

export type PostBeforeSaving = z.output<typeof postBeforeSaving>;

/** Tags can only be changed by saving the whole post, which must then change nothing else. */
export function whyNotSave(post: PostBeforeSaving): string | undefined {
	if (post.status === 'future' && Date.parse(`${post.date_gmt}Z`) < Date.now() + NEARLY_DUE_MS) {
		return 'Saving this scheduled post would publish it. Push again once it is published or rescheduled.';
	}
	const isFiltered = !post._links?.['wp:action-unfiltered-html'];
	const texts = [post.title, post.content, post.excerpt];
	if (isFiltered && !texts.every((text) => isPlainHtml(text?.raw ?? ''))) {
		return 'WordPress could remove some of this post’s HTML when this account saves it. Use an account that may post unfiltered HTML, such as an Editor, or a Super Admin on a network.';
	}
}
