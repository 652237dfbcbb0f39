import { LIMITS } from '$lib/contract/limits';

const START = /(?<=^|[\s"'([{,;|])(https?:)?\/\/[^\s/]/i;
/** A bare comma or semicolon can be part of an address. */
const NEXT_IN_LIST = /[,;]\s|[,;](?=https?:\/\/)|\s(?=https?:\/\/)|[\r\n\t|]| ! /i;
const ENDS: Record<string, RegExp> = { '"': /"/, "'": /'/, '(': /\)(?=$|[\s,;])/ };
export const PICTURE_FILE = /\.(avif|bmp|gif|hei[cf]|jpe?g|jxl|png|svg|tiff?|webp)($|[?#])/i;

/** The first web address in a cell, which may be a list in any notation, or an `<img>`. */
export function firstPicture(cell: string): string | undefined {
	const text = cell.slice(0, 3 * LIMITS.itemUrlLength).replaceAll('\\/', '/');
	const from = Math.max(text.search(/<img\s/i), 0);
	const found = text.slice(from).search(START);
	if (found < 0) return undefined;
	const [start, opening = ''] = [from + found, text[from + found - 1]];
	let [address = ''] = text.slice(start).split(ENDS[opening] ?? NEXT_IN_LIST, 1);
	if (opening === '[' || opening === '{') address = address.replace(/[\]}]$/, '');
	// A file's name may have spaces in it. Otherwise, what follows one is a caption.
	if (!PICTURE_FILE.test(address.trim())) address = address.replace(/\s[^]*/, '');
	address = address.replace(/[\s,;]+$/, '').replaceAll('&amp;', '&');
	return address.startsWith('//') ? `https:${address}` : address;
}
