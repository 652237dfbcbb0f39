import { TAG_COLOURS, type TagColour } from '$lib/contract/tag';

const HEX = /^#?([\da-f]{3}|[\da-f]{6})$/i;
/** The hue, in degrees, up to which each colour reaches. */
const HUES: [number, TagColour][] = [
	[15, 'red'],
	[42, 'orange'],
	[70, 'yellow'],
	[160, 'green'],
	[195, 'teal'],
	[250, 'blue'],
	[295, 'purple'],
	[345, 'pink'],
	[360, 'red']
];
const LEAST_CHROMA = 16;

/** One of Tagwright's colours by its name, or the nearest to a hexadecimal one. A grey has none. */
export function colourNamed(text: string): TagColour | undefined {
	const digits = HEX.exec(text)?.[1];
	if (!digits) return TAG_COLOURS.find((colour) => colour === text.toLowerCase());
	const pairs =
		digits.length === 3 ? [...digits].map((digit) => digit + digit) : digits.match(/../g);
	const [red = 0, green = 0, blue = 0] = (pairs ?? []).map((pair) => parseInt(pair, 16));
	if (Math.max(red, green, blue) - Math.min(red, green, blue) < LEAST_CHROMA) return undefined;
	const angle = Math.atan2(Math.sqrt(3) * (green - blue), 2 * red - green - blue);
	const hue = ((angle * 180) / Math.PI + 360) % 360;
	return HUES.find(([reach]) => hue < reach)?.[1];
}
