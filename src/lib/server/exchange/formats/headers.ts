import type { ColumnRole, ContentRole } from '$lib/contract/import';
import { FROM_TO_HEADERS } from '$lib/contract/proposable';
import { searchKey } from '$lib/contract/text-keys';

/** `Manual Tags`, `manual_tags` and `manualTags` all give "manual tags". */
export function headerWords(header: string): string {
	return searchKey(
		header
			.slice(0, 200)
			.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
			.replace(/\(s\)/gi, 's')
	)
		.replace(/\(.*?\)/g, ' ')
		.replace(/[^\p{L}\p{N}]+/gu, ' ')
		.trim();
}

/** `tag1`, `Tag 2` and `tags/0/name` are parts of one list. Gives what they share. */
function numberedStem(header: string): string | undefined {
	return /^(.*?\p{L}) ?\d+(?: name)?$/u.exec(headerWords(header))?.[1];
}

/** The same for all columns of one list, also where the first has no number: `Labels`, `Labels 2`. */
export function listStem(header: string): string {
	return numberedStem(header) ?? headerWords(header);
}

const TAG_WORDS =
	'keywords?|key words|labels?|topics?|hashtags?|schlagworte?r?|stichworte?r?|mots? cles?|etiquet(?:te|a)s?|palabras clave|palavras chave|trefwoorden|теги|метки|标签|標籤|タグ|태그';
const GROUP_WORDS =
	'genres?|categor(?:y|ies|ias?)|kategorien?|subjects?|(?:book)?shelves|themes?|terms?|skills?|collections?|listed in';
/** These say something about tags, and hold none. */
const ABOUT =
	/\b(count|num|number|total|has|ids?|url|date|description|positions?|colou?r|parent)\b/;

type HeaderRole = Exclude<ColumnRole, 'image'> | 'tags' | 'count' | 'from' | 'to';

/** Each role's headers, from the surest to the least sure. */
const PATTERNS: Record<HeaderRole, RegExp[]> = {
	tags: [
		/^(tags?|tag ?(list|names?|string))$/,
		/\btags?\b/,
		new RegExp(`^(${TAG_WORDS})$`),
		new RegExp(`\\b(${TAG_WORDS})\\b`),
		new RegExp(`^(${GROUP_WORDS})$`),
		new RegExp(`\\b(${GROUP_WORDS})( names?| list)?$`)
	],
	ref: [
		/^ref$/,
		/^(id|id oid|uu?id|guid|identifier)$/,
		/^(key|(url )?handle|slug|reference|item|eid|ut|unique id)$/,
		/( (uu?)?id|^id .+|(?<!pa|val|gr|hybr|andro|liqu|sol|rap|ac|\bb|\bk|\bm|\bv|cov|vo)id)$/,
		/^(sku|isbn ?(13)?|doi|asin)$| (key|handle|slug|ref)$/,
		/^accession (number|no)$/
	],
	title: [
		/^(title|titel|titre|titulo|titolo|название|标题|タイトル|제목)$/,
		/^(name|nom|nombre|nome|naam|headline)$/,
		/(?<!seo|meta|sub|short|job)[ ]title( rendered)?$|^title /,
		/^(item|product|post|page|book|movie|course|article|project|app|game|track|task|card|file|full|display) ?name$/,
		/^(summary|subject|question|caption)$/
	],
	url: [
		/^(url|href|link|uri|permalink)$/,
		/^(?!.*\b(image|img|thumb\w*|avatar|icon|cover|photo|poster|logo|author|user|owner|concept)\b).* (url|uri|link)$|^website$/
	],
	type: [/^type$/],
	name: [
		/^(canonical|preferred|master|target)( (tag|name|term|label|tag name))?$/,
		/^(tag ?name|tag|name|term|text|keyword|label|topic|pref label)$/,
		new RegExp(`^(tags|names|terms|${TAG_WORDS}|category|genre)$`)
	],
	description: [/^(description|definition|desc)$/, /\b(description|excerpt|scope note|notes?)$/],
	aliases: [/^(alias(es)?|synonyms?|alt labels?|variants?|also known as|aka|source tag name)$/],
	parent: [
		/^(parents?|broader)( (tag|term|name|category|label|topic|concept))?( (name|id|slug|key))?$/
	],
	colour: [/^((tag|label) )?colou?r( (code|hex))?$/],
	// A bare “group” is a tag's parent in most files.
	group: [/^group settings$/],
	uri: [/^concept ur[il]$/],
	from: [FROM_TO_HEADERS.from],
	to: [FROM_TO_HEADERS.to],
	count: [/^((usage|use|tag|post|item|question) )?(count|uses|usage|frequency|freq)$/]
};

/** Higher for a header that more surely names the role; 0 for one that does not. */
export function headerRank(role: HeaderRole, header: string): number {
	const words = headerWords(header);
	if (role === 'tags' && ABOUT.test(words)) return 0;
	const at = PATTERNS[role].findIndex((pattern) => pattern.test(words));
	return at < 0 ? 0 : PATTERNS[role].length - at;
}

const PICTURE =
	'(image|img|picture|photo|thumbnail|thumb|cover|poster|artwork|bild|imagen|imagem|foto|изображение|图片|画像)s?';

/** Apart from `PATTERNS`, because such words are too common in cells to show which line is the header. */
const CONTENT_PATTERNS: Record<ContentRole, RegExp[]> = {
	description: [
		/^(description|desc|abstract( note)?|beschreibung|descripcion|descricao|descrizione|omschrijving|описание|描述|説明|설명)$/,
		/^(?!.*\b(seo|meta|short)\b).* (description|abstract)$|^description (html|text|content)$/,
		/(^| )(excerpt|summary|synopsis|overview|blurb|short description)( rendered)?$/,
		/^((post|article|page|fields|attributes) )?(body|content|text|plot|caption)( (html|text|rendered|markdown))?$/,
		/ description$|^(extended|details|notes?)$/
	],
	image: [
		// Beside this, a photo library's `photo_url` is the photo's page.
		/^photo image url$/,
		new RegExp(`^((featured?|main|cover|product) )?${PICTURE}( (url|uri|src|link))?s?$`),
		new RegExp(`(^| )${PICTURE}( |\\d|$)|featured media`)
	]
};

/** As `headerRank`, for an item's description or picture. */
export function contentRank(role: ContentRole, header: string): number {
	const words = headerWords(header);
	const at = CONTENT_PATTERNS[role].findIndex((pattern) => pattern.test(words));
	return at < 0 || isOfSomethingElse(header) ? 0 : CONTENT_PATTERNS[role].length - at;
}

/** As `Short description` and `description_short` are of `Description`. */
export function isShortFormOf(header: string, long: string): boolean {
	const words = headerWords(long);
	return [`short ${words}`, `${words} short`].includes(headerWords(header));
}

/** An author's portrait or a category's description does not show the item. */
export function isOfSomethingElse(header: string): boolean {
	return /\b(author|user|owner|creator|speaker|avatar|icon|favicon|channel|tag|term|label|topic|genre|category|parent|option|alt|error)s?\b/.test(
		headerWords(header)
	);
}

export function tagsRank(header: string): number {
	return headerRank('tags', numberedStem(header) ?? header);
}

/** Categories and genres are tags too, but their names are often phrases. */
export function namesFreeTags(header: string): boolean {
	return tagsRank(header) > 2;
}

export function isPlural(header: string): boolean {
	return !/\b(tag|keyword|label|topic|hashtag|genre|category|subject|theme|term|skill|collection|alias|synonym|variant)( ?name)?$/.test(
		listStem(header)
	);
}

/** The id of a person or a parent says who or where, not which item. */
export function pointsElsewhere(header: string): boolean {
	return /^(user|author|owner|creator|customer|account|parent|category|tag|group|channel|session)/.test(
		headerWords(header)
	);
}

export function isKnownHeader(header: string): boolean {
	if (header.length > 40) return false;
	const roles = Object.keys(PATTERNS) as HeaderRole[];
	return tagsRank(header) > 0 || roles.some((role) => headerRank(role, header) > 0);
}

/** Leaves out what ranks 0. Equals keep their order. */
export function ranked<Column>(columns: Column[], rank: (column: Column) => number): Column[] {
	return columns
		.map((column) => ({ column, score: rank(column) }))
		.filter(({ score }) => score > 0)
		.sort((first, second) => second.score - first.score)
		.map(({ column }) => column);
}
