import { LIMITS } from '$lib/contract/limits';
import type { Post } from './posts';

/** Bounds the memory. Terms beyond it are read without their parents. */
const MOST_TERMS = 100_000;
/** Also ends the walk up a loop of parents. */
const MOST_LEVELS = 20;

/** The parents of a site's categories and other terms, which a post names only by their slugs. */
export class TermTree {
	readonly #terms = new Map<string, { name: string; parent: string }>();

	add({ fields }: Post): void {
		const [taxonomy, slug, name, parent] = [
			fields['wp:term_taxonomy'] ?? 'category',
			fields['wp:term_slug'] ?? fields['wp:category_nicename'],
			fields['wp:term_name'] ?? fields['wp:cat_name'],
			fields['wp:term_parent'] ?? fields['wp:category_parent']
			// A copy, because a slice would keep its whole chunk of the file in memory.
		].map((text = '') => structuredClone(text.slice(0, LIMITS.tagLength)));
		if (slug && name && this.#terms.size < MOST_TERMS)
			this.#terms.set(`${taxonomy} ${slug}`, { name, parent: `${taxonomy} ${parent}` });
	}

	/** Their names, from the top down. */
	ancestorsOf(taxonomy: string, slug: string): string[] {
		const names: string[] = [];
		let term = this.#terms.get(`${taxonomy} ${slug}`);
		while (term && names.length < MOST_LEVELS && (term = this.#terms.get(term.parent)))
			names.unshift(term.name);
		return names;
	}
}
