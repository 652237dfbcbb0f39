import { fail, ok, paged } from './answers';

// Polylang, as its source code and its manual describe it. `site.polylang` is its edition: `pro`,
// `free`, or `old` for a free one from before 3.7, which the REST API does not show at all.

export const LANGUAGES = ['en', 'fr'];

export const isListed = (site) => ['free', 'pro'].includes(site.polylang);

export const withLanguage = (site, { lang, ...record }) =>
	site.polylang === 'pro' ? { ...record, lang } : record;

export const inLanguage = (site, terms, { lang }) =>
	terms.filter((term) => !isListed(site) || !lang || term.lang === lang);

/** Each tag of another language gives way to its namesake, which is made if there is none. */
export function translateTags(site, post) {
	if (!site.polylang) return;
	post.tags = post.tags.map((id) => {
		const { name, lang } = site.tags.find((tag) => tag.id === id);
		if (lang === post.lang) return id;
		const namesake = site.tags.find((tag) => tag.name === name && tag.lang === post.lang);
		return (namesake ?? site.addTag(name, { lang: post.lang })).id;
	});
}

/** Each language has its own default category. */
export const categoryOf = (lang) => 1000 + LANGUAGES.indexOf(lang);

export function polylangRoutes(site) {
	const categories = LANGUAGES.map((lang) => ({ id: categoryOf(lang), lang }));
	return {
		'GET /pll/v1/languages': () =>
			isListed(site) ? ok(LANGUAGES.map((slug) => ({ slug }))) : fail(404, 'rest_no_route'),
		'GET /wp/v2/categories': ({ query }) =>
			paged(
				inLanguage(site, categories, query),
				query,
				() => true,
				(each) => withLanguage(site, each)
			)
	};
}
