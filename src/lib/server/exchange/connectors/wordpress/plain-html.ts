// A part of what WordPress lets every account write. Whatever is not known to survive is doubted.

const ELEMENTS = new Set(
	`a abbr b blockquote br caption cite code dd del details div dl dt em figcaption figure h1 h2 h3
	h4 h5 h6 hr i img ins kbd li mark ol p pre q s section small span strong sub summary sup table
	tbody td tfoot th thead tr u ul`.split(/\s+/)
);
const ON_ANY_ELEMENT = /^(class|id|title|lang|dir|role|style|aria-(label|hidden)|data(-\w+)+)$/;
const OWN_ATTRIBUTES: Record<string, string[]> = {
	a: ['href', 'rel', 'target', 'name'],
	img: ['src', 'alt', 'width', 'height', 'loading'],
	ol: ['start', 'reversed'],
	td: ['colspan', 'rowspan'],
	th: ['colspan', 'rowspan', 'scope']
};
const PLAIN_STYLE =
	/^\s*((background-)?color|width|height|flex-basis|line-height|font-(size|style|weight)|text-(align|decoration)|(margin|padding)(-(top|right|bottom|left))?)\s*:[\w\s#%.-]+$/;
const PLAIN_LINK = /^((https?|mailto|tel):|[^:&]*$)/i;

const MARKUP = /<!--.*?(?:-->|$)|<[^>]*>?/gs;
const ELEMENT = /^<\/?([a-z\d]+)((?:\s+[a-z-]+(?:="[^"<]*")?)*)\s*\/?>$/;
const ATTRIBUTE = /([a-z-]+)(?:="([^"]*)")?/g;

/** Whether WordPress's HTML filter would remove nothing from this. */
export function isPlainHtml(html: string): boolean {
	return (html.match(MARKUP) ?? []).every((markup) =>
		markup.startsWith('<!--') ? isPlainComment(markup) : isPlainElement(markup)
	);
}

/** A block's settings are JSON in a comment, and HTML inside them is filtered too. */
function isPlainComment(comment: string): boolean {
	return comment.endsWith('-->') && !/<|\\u003c/i.test(comment.slice(1));
}

function isPlainElement(markup: string): boolean {
	const [, element = '', attributes = ''] = ELEMENT.exec(markup) ?? [];
	if (!ELEMENTS.has(element)) return false;
	return [...attributes.matchAll(ATTRIBUTE)].every(([, name = '', value = '']) => {
		if (!ON_ANY_ELEMENT.test(name) && !OWN_ATTRIBUTES[element]?.includes(name)) return false;
		if (name === 'href' || name === 'src') return PLAIN_LINK.test(value);
		return name !== 'style' || value.split(';').every((rule) => !rule || PLAIN_STYLE.test(rule));
	});
}
