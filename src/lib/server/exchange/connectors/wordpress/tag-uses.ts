import { z } from '$lib/contract/zod';
import { countIn, id, POSTS, succeeded, TAGS, type Api } from './api';
import { contentOf, errorIn, type Reply } from './reply';

const MEDIA_STATUSES = 'inherit,private,trash';

const taxonomy = z.object({ types: z.array(z.string()) });
const postType = z.object({ rest_base: z.string(), rest_namespace: z.string().default('wp/v2') });
const countedTag = z.object({ id, count: z.number() });

/** Where to list the posts of one type, in all their statuses. */
interface Listing {
	route: string;
	status: string;
}

interface Listings {
	posts: Listing;
	others: Listing[];
	/** Whether tags also serve a type that the REST API does not show. */
	hasHiddenType: boolean;
}

/** Finds out what carries a tag. The tag's own `count` is only of what is published. */
export class TagUses {
	#listings: Promise<Listings | undefined> | undefined;

	constructor(private readonly api: Api) {}

	async shared(ids: string[]): Promise<string[]> {
		const listings = ids.length > 0 ? await this.#list() : undefined;
		if (listings?.others.length === 0 && !listings.hasHiddenType) return [];
		const shared: string[] = [];
		for (const { id, count } of await this.#counts(ids)) {
			const elsewhere = await this.#totals(listings?.others ?? [], id);
			const [published] = await this.#totals([{ route: POSTS, status: 'publish' }], id);
			// What is counted and is no post must be of another type, even one that cannot be listed.
			if (elsewhere.some(Boolean) || count > (published ?? 0)) shared.push(id);
		}
		return shared;
	}

	/** Those that certainly nothing uses. */
	async unused(ids: string[]): Promise<string[]> {
		const listings = await this.#list();
		if (!listings || listings.hasHiddenType) return [];
		const unused: string[] = [];
		for (const { id, count } of await this.#counts(ids)) {
			if (count > 0) continue;
			const totals = await this.#totals([listings.posts, ...listings.others], id);
			if (totals.every((total) => total === 0)) unused.push(id);
		}
		return unused;
	}

	async #counts(ids: string[]): Promise<z.output<typeof countedTag>[]> {
		const tags = await this.api.readByIds(TAGS, ids, { _fields: 'id,count' }, countedTag);
		return tags.filter(({ id }) => ids.includes(id));
	}

	/** Undefined for a listing that the account may not read. */
	async #totals(listings: Listing[], tags: string): Promise<(number | undefined)[]> {
		const totals = [];
		for (const { route, status } of listings) {
			const reply = await this.api.get(route, { tags, status, per_page: 1, _fields: 'id' });
			totals.push(isWithheld(reply) ? undefined : countIn(reply, 'x-wp-total'));
		}
		return totals;
	}

	#list(): Promise<Listings | undefined> {
		return (this.#listings ??= this.#findListings());
	}

	async #findListings(): Promise<Listings | undefined> {
		const tagged = await this.#describe('taxonomies/post_tag', taxonomy);
		const statuses = await this.#describe('statuses', z.record(z.string(), z.unknown()));
		if (!tagged || !statuses) return undefined;
		// `any` leaves out the trash, and each status that a plugin hides from searches.
		const status = [...new Set(['any', 'trash', 'auto-draft', ...Object.keys(statuses)])].join();
		const listings: Listings = {
			posts: { route: POSTS, status },
			others: [],
			hasHiddenType: false
		};
		for (const name of tagged.types.filter((name) => name !== 'post')) {
			const type = await this.#describe(`types/${encodeURIComponent(name)}`, postType);
			if (!type) listings.hasHiddenType = true;
			else {
				const route = `/${type.rest_namespace}/${type.rest_base}`;
				listings.others.push({ route, status: name === 'attachment' ? MEDIA_STATUSES : status });
			}
		}
		return listings;
	}

	async #describe<Schema extends z.ZodType>(
		subject: string,
		schema: Schema
	): Promise<z.output<Schema> | undefined> {
		const reply = await this.api.get(`/wp/v2/${subject}`, {});
		return isWithheld(reply) ? undefined : contentOf(succeeded(reply), schema);
	}
}

function isWithheld(reply: Reply): boolean {
	return [400, 403, 404].includes(reply.status) && errorIn(reply) !== undefined;
}
