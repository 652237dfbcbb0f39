import { z } from '$lib/contract/zod';
import { firstPicture } from '../../formats/cells/first-picture';
import { plainText } from '../../formats/cells/plain-text';
import type { RemoteItem } from '../connector';
import { id, PAGE_SIZE, type Api } from './api';

/** As they are stored. Rendered, they would have whatever plugins add, such as sharing buttons. */
export const CONTENT_FIELDS = 'excerpt.raw,content.raw,featured_media';

const stored = z.object({ raw: z.string() }).optional().catch(undefined);
export const postContent = z.object({
	excerpt: stored,
	content: stored,
	featured_media: id.optional().catch(undefined)
});

const file = z.object({ source_url: z.string() });
const media = z.object({
	id,
	source_url: z.string().catch(''),
	// The original may be many megabytes. This size is 768 pixels wide.
	media_details: z
		.object({ sizes: z.object({ medium_large: file }) })
		.optional()
		.catch(undefined)
});

/** The description and the picture of each post of a page, for one more request. */
export async function contentOf(
	api: Api,
	posts: z.output<typeof postContent>[]
): Promise<Pick<RemoteItem, 'description' | 'image_url'>[]> {
	const include = [...new Set(posts.flatMap((post) => post.featured_media ?? []))].join();
	const query = { include, per_page: PAGE_SIZE, _fields: 'id,source_url,media_details' };
	const found = (include && (await api.readIfShown('/wp/v2/media', query, z.array(media)))) || [];
	const pictures = new Map(
		found.map((each) => [each.id, (each.media_details?.sizes.medium_large ?? each).source_url])
	);
	const textOf = (html = ''): string => plainText(html, { isWordPress: true });
	return posts.map(({ excerpt, content, featured_media = '' }) => ({
		description: textOf(excerpt?.raw) || textOf(content?.raw),
		image_url: firstPicture(pictures.get(featured_media) ?? '')
	}));
}
