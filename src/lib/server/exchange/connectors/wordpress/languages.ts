import { z } from '$lib/contract/zod';
import { id, type Api } from './api';

const language = z.object({ slug: z.string() });

/** Only Polylang Pro gives a post's `lang`, and gives false for none. */
export const postLanguage = z.string().optional().catch(undefined);

export interface PostTerms {
	id: string;
	lang?: string;
	tags: string[];
	categories?: string[];
}

/**
 * Polylang's languages, each of which has its own tags. When a post is saved, Polylang replaces any
 * tag of another language with a translation, which it makes if there is none.
 */
export class Languages {
	#all: Promise<string[]> | undefined;

	constructor(private readonly api: Api) {}

	async areUsed(): Promise<boolean> {
		return (await this.#list()).length > 0;
	}

	/** The free edition shows a term's language only by leaving it out of the other languages' lists. */
	async ofTerms(route: string, ids: string[]): Promise<Map<string, string | undefined>> {
		const found = new Map<string, string | undefined>();
		for (const lang of await this.#list()) {
			const terms = await this.api.readByIds(route, ids, { lang, _fields: 'id' }, z.object({ id }));
			for (const { id } of terms) found.set(id, found.has(id) ? undefined : lang);
		}
		return found;
	}

	/** A post that does not give its language has that of its terms, if they agree. */
	async ofPosts(posts: PostTerms[]): Promise<Map<string, string | undefined>> {
		const unlabelled = posts.filter(({ lang }) => !lang);
		const terms = new Map<string, string | undefined>();
		for (const taxonomy of ['tags', 'categories'] as const) {
			const ids = unlabelled.flatMap((post) => post[taxonomy] ?? []);
			for (const [id, lang] of await this.ofTerms(`/wp/v2/${taxonomy}`, ids)) terms.set(id, lang);
		}
		return new Map(
			posts.map(({ id, lang, tags, categories = [] }) => {
				const langs = new Set([...tags, ...categories].flatMap((term) => terms.get(term) ?? []));
				return [id, lang || (langs.size === 1 ? [...langs][0] : undefined)];
			})
		);
	}

	#list(): Promise<string[]> {
		return (this.#all ??= this.#read());
	}

	async #read(): Promise<string[]> {
		if (this.api.site.namespaces?.includes('pll/v1') === false) return [];
		const all = await this.api.readIfShown('/pll/v1/languages', {}, z.array(language));
		return all?.map(({ slug }) => slug) ?? [];
	}
}
