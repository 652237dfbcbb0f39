import { counted } from '$lib/contract/wording';
import { z } from '$lib/contract/zod';
import type { RowUse } from '../connector';
import { countIn, mapLimited, POSTS, type Api } from './api';
import { readMenus } from './menus';
import { isWithheld } from './reply';
import type { StoredTag } from './tag-list';

const MEDIA_STATUSES = 'inherit,private,trash';

const taxonomy = z.object({ types: z.array(z.string()) });
const postType = z.object({
	name: z.string(),
	rest_base: z.string(),
	rest_namespace: z.string().default('wp/v2')
});

/** Where to list the posts of one type, in all their statuses. */
interface Listing {
	route: string;
	status: string;
}

interface Listings {
	posts: Listing;
	others: (Listing & { name: string })[];
	/** Whether tags also serve a type that the REST API does not show. */
	hasHiddenType: boolean;
}

/** Finds out what carries a tag, or leads to it. */
export class TagUses {
	#listings: Promise<Listings> | undefined;

	constructor(private readonly api: Api) {}

	async of(tags: StoredTag[]): Promise<Map<string, RowUse>> {
		if (tags.length === 0) return new Map();
		const listings = await (this.#listings ??= this.#findListings());
		const entriesFor = await readMenus(this.api);
		return new Map(
			await mapLimited(tags, async (tag): Promise<[string, RowUse]> => {
				const use = await this.#countUses(tag, listings);
				const entries = entriesFor?.(tag);
				if (entries) use.usedBy.push(counted(entries, 'menu entry', 'menu entries'));
				if (entries === undefined) use.usedBy.push('any menus that this account cannot see');
				return [tag.id, use];
			})
		);
	}

	async #countUses({ id, count }: StoredTag, listings: Listings): Promise<RowUse> {
		const total = async ({ route, status }: Listing): Promise<number | undefined> => {
			const reply = await this.api.get(route, { tags: id, status, per_page: 1, _fields: 'id' });
			return isWithheld(reply) ? undefined : countIn(reply, 'x-wp-total');
		};
		const all = await total(listings.posts);
		const items = all === 0 ? 0 : ((await total({ route: POSTS, status: 'any' })) ?? count);
		const use: RowUse = { items, isShared: false, usedBy: [] };
		if (all && all > items)
			use.usedBy.push(`${counted(all - items, 'post')} in the trash or hidden`);

		let isPartlyHidden = listings.hasHiddenType || all === undefined;
		for (const listing of listings.others) {
			const others = await total(listing);
			if (others) use.usedBy.push(`${counted(others, 'entry', 'entries')} under ${listing.name}`);
			use.isShared ||= Boolean(others);
			isPartlyHidden ||= others === undefined;
		}
		if (isPartlyHidden || (count > items && !use.isShared)) {
			use.usedBy.push('any content that this account cannot see');
			// What is counted and is no published post must be of another type.
			use.isShared ||= count > ((await total({ route: POSTS, status: 'publish' })) ?? 0);
		}
		return use;
	}

	async #findListings(): Promise<Listings> {
		const { api } = this;
		const tagged = await api.readIfShown('/wp/v2/taxonomies/post_tag', {}, taxonomy);
		const statuses = await api.readIfShown('/wp/v2/statuses', {}, z.looseObject({}));
		// `any` leaves out the trash, and each status that a plugin hides from searches.
		const status = [
			...new Set(['any', 'trash', 'auto-draft', ...Object.keys(statuses ?? {})])
		].join();
		const listings: Listings = {
			posts: { route: POSTS, status },
			others: [],
			hasHiddenType: !tagged || !statuses
		};
		for (const key of tagged?.types.filter((key) => key !== 'post') ?? []) {
			const type = await api.readIfShown(`/wp/v2/types/${encodeURIComponent(key)}`, {}, postType);
			if (!type) listings.hasHiddenType = true;
			else {
				listings.others.push({
					name: type.name,
					route: `/${type.rest_namespace}/${type.rest_base}`,
					status: key === 'attachment' ? MEDIA_STATUSES : status
				});
			}
		}
		return listings;
	}
}
