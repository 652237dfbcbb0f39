import { Parser } from 'htmlparser2';
import { LIMITS } from '$lib/contract/limits';
import { decodeEntities } from './entities';

const oneOf = (names: string): Set<string> => new Set(names.split(' '));
const HIDDEN = oneOf('script style template noscript head title svg iframe object select xml');
const PARAGRAPHS = oneOf('p h1 h2 h3 h4 h5 h6 blockquote pre ul ol dl table figure hr address');
const LINES = oneOf(
	'br div li dt dd tr caption figcaption section article aside header footer main nav details summary center form'
);
const CELLS = oneOf('td th');
const INLINE = oneOf(
	'a abbr audio b big body button cite code col colgroup del em embed font html i img input ins kbd label link mark meta picture q s small source span strike strong sub sup tbody tfoot thead time tt u video wbr'
);

const TAG_START = /<(\/?)([a-z][\w:-]{0,40}(?=[\s/>]))?/gi;
const END_TAG = /<\/([a-z][\w:-]{0,40})\s{0,9}>/gi;
/** What shows a text to be HTML without an end tag. A mention of `<div>` does not. */
const SIGNS =
	/<(br|hr) ?\/?>|<img\s[^<>]{0,500}src=|<!-- ?(\/?wp:|more)|^\s*<(p|div|ul|ol|h\d)(>|\s+[\w-]+=)|\S<p>\S/i;
/** Markdown's code, and a sentence about an element such as `<script>`, only quote markup. */
const QUOTED =
	/```[^]*?```|(?<!\w)`[^`\n]+`|(?<=\p{L} )<(script|style|title)>[^<\n]{0,200}<\/\1>(?= \p{Ll})/gu;
/** Feeds and some shops store their HTML with its brackets escaped. */
const ESCAPED_HTML = /^\s*&lt;(p|div|ul|ol|h\d)(&gt;|\s+[\w-]+=)[^<]*$/i;
const ATTRIBUTE = /^\s+[\w:-]+\s*=/;
/** Code is matched too, so that the brackets in it are passed over. */
const CODE_OR_SHORTCODE =
	/<(?:pre|code)[\s>][^]*?(?:<\/(?:pre|code)>|$)|```[^]*?```|(?<!\w)`[^`\n]+`|\[(\/?)([a-z][\w-]{0,40})((?:\s[^[\]]{0,4000})?)\/?\](?!\()/g;
const EMBED = /\[(embed|video|audio)\b[^[\]]{0,500}\]\s*https?:[^\s[]{0,2000}\s*\[\/\1\]/g;
const BARE_SHORTCODE = /^(gallery|playlist|audio|video)$|_/;
/** WooCommerce's export writes a line end as a backslash and an n. */
const ESCAPED_LINE_END = /([>\r\n]|[.!?]\\n)\\n/;
/** The parser is fed in pieces, so that it can stop once the text is longer than what is kept. */
const PIECE = 4_096;
/** The parser's time grows with the square of the depth, so reading stops here. */
const DEEPEST = 1_000;

/** Where reading may stop early, this much of a text is taken to hold all of it that is kept. */
export const LONGEST_MARKUP = 10 * LIMITS.itemDescriptionLength;

/** A description without its markup. Text that is no HTML keeps its angle brackets and its lines. */
export function plainText(written: string, { isWordPress = false } = {}): string {
	let text = ESCAPED_HTML.test(written) ? decodeEntities(written) : written;
	if (shows(text, (part) => ESCAPED_LINE_END.test(part))) text = text.replace(/\r?\n?\\n/g, '\n');
	if (text.includes('[')) text = withoutShortcodes(text, isWordPress);
	if (isWordPress || shows(text, isHtml)) return textOfHtml(escapeStrayBrackets(text));
	return decodeEntities(text).trim();
}

/** Whether a text has a sign outside what it quotes. Most have none at all, which is quicker to tell. */
function shows(text: string, hasSign: (text: string) => boolean): boolean {
	return hasSign(text) && hasSign(text.replace(QUOTED, 'x'));
}

function isHtml(text: string): boolean {
	return SIGNS.test(text) || [...closedIn(text)].some(isElement);
}

function closedIn(text: string): Set<string> {
	return new Set(Array.from(text.matchAll(END_TAG), ([, name = '']) => name.toLowerCase()));
}

function isElement(name: string): boolean {
	return [HIDDEN, PARAGRAPHS, LINES, CELLS, INLINE].some((names) => names.has(name));
}

/** `[sic]` and `a[i]` are text. What a pair of shortcodes encloses is kept. */
function withoutShortcodes(text: string, isWordPress: boolean): string {
	const closed = new Set(Array.from(text.matchAll(/\[\/([\w-]{1,41})\]/g), ([, name]) => name));
	return text.replace(EMBED, '').replace(CODE_OR_SHORTCODE, (code, slash, name, attributes, at) => {
		if (!name) return code;
		const isShortcode =
			closed.has(name) ||
			/^\s+[\w-]+=["'”]/.test(attributes) ||
			(isWordPress &&
				!/\w/.test(text[at - 1] ?? '') &&
				(slash || ATTRIBUTE.test(attributes) || (!attributes && BARE_SHORTCODE.test(name))));
		return isShortcode ? ' ' : code;
	});
}

/** A parser would take `List<int>`, `<me@example.org>` and `a<b` for elements, and drop them. */
function escapeStrayBrackets(html: string): string {
	const closed = closedIn(html);
	return html.replace(TAG_START, (start, slash, written = '', at) => {
		const name = written.toLowerCase();
		const rest = html.slice(at + start.length, at + start.length + 60);
		const isBare = /^\s*\/?>/.test(rest);
		const isTag = !name
			? !slash && /^(!(--|\[|doctype)|\?xml)/i.test(rest)
			: HIDDEN.has(name)
				? closed.has(name) || ATTRIBUTE.test(rest)
				: ATTRIBUTE.test(rest) ||
					((isElement(name) || closed.has(name)) && (isBare || name.length > 1));
		return isTag ? start : `&lt;${start.slice(1)}`;
	});
}

function textOfHtml(html: string): string {
	// Where no element marks a line, as in WordPress's classic editor, the text's own line ends do.
	const keepsLines = !/<(p|div|br)[\s/>]/i.test(html);
	let [text, gap] = ['', ''];
	let [depth, hidden, preformatted] = [0, 0, 0];
	let [isAfterBreak, isRaised] = [false, false];
	function widen(to: string): void {
		if (to.length > gap.length || (to === '\n' && gap === ' ')) gap = to;
	}
	function gapFor(space: string): string {
		const lineEnd = space.indexOf('\n');
		if (lineEnd !== space.lastIndexOf('\n')) return '\n\n';
		return lineEnd >= 0 && keepsLines ? '\n' : space && ' ';
	}
	function pass(name: string, step: number): void {
		depth += step;
		if (HIDDEN.has(name)) hidden += step;
		if (name === 'sup') isRaised = step > 0;
		if (name === 'pre') [preformatted, text] = [preformatted + step, text.trimEnd()];
		if (PARAGRAPHS.has(name) || (name === 'br' && step > 0 && isAfterBreak)) widen('\n\n');
		else if (LINES.has(name)) widen('\n');
		else if (CELLS.has(name) || name === 'img') widen(' ');
		if (name === 'br') isAfterBreak = true;
	}
	function keepSpaces(piece: string): void {
		const code = text && gap !== '\n\n' ? piece : piece.replace(/^[\r\n]+/, '');
		if (code) [text, gap, isAfterBreak] = [text + (text && gap) + code, '', false];
	}
	const parser = new Parser(
		{
			onopentagname: (name) => pass(name, 1),
			onclosetag: (name) => pass(name, -1),
			ontext(piece) {
				if (hidden > 0) return;
				if (preformatted > 0) return keepSpaces(piece);
				const words = piece.trim();
				const start = piece.length - piece.trimStart().length;
				widen(gapFor(piece.slice(0, start)));
				if (!words) return;
				// Joined, 10<sup>2</sup> would read as 102.
				if (isRaised && !gap && /^\d[-−+]?\d/.test(text.slice(-1) + words)) gap = '^';
				isAfterBreak = false;
				text += (text && gap) + words.replace(/\s{2,}|[^\S ]/g, gapFor);
				gap = gapFor(piece.slice(start + words.length));
			}
		},
		// In HTML's own rules, `<iframe />` stays open and would hide the rest.
		{ recognizeSelfClosing: true }
	);
	const hasRoom = (): boolean => text.length <= LIMITS.itemDescriptionLength && depth < DEEPEST;
	for (let at = 0; at < html.length && hasRoom(); at += PIECE)
		parser.write(html.slice(at, at + PIECE));
	parser.end();
	return text;
}
