/** How many characters of a stretch are shown on each side of what is left out of it. */
const KEPT = 80;

export type TextChange = Record<'lead' | 'removed' | 'added' | 'tail', string>;

/** Splits two texts into the words that they start and end with, and those between. */
export function textChange(before: string, after: string): TextChange {
	const [was, is] = [wordsOf(before), wordsOf(after)];
	const most = Math.min(was.length, is.length);
	let [lead, tail] = [0, 0];
	while (lead < most && was[lead] === is[lead]) lead++;
	while (lead + tail < most && was.at(-1 - tail) === is.at(-1 - tail)) tail++;
	return {
		lead: was.slice(0, lead).join(''),
		removed: was.slice(lead, was.length - tail).join(''),
		added: is.slice(lead, is.length - tail).join(''),
		tail: was.slice(was.length - tail).join('')
	};
}

/** Keeps what is near the two ends of the change. */
export function shortened({ lead, removed, added, tail }: TextChange): TextChange {
	const start = (text: string): string => [...text].slice(0, KEPT).join('');
	const end = (text: string): string => [...text].slice(-KEPT).join('');
	const ends = (text: string): string =>
		text.length > 4 * KEPT ? `${start(text)} … ${end(text)}` : text;
	return {
		lead: end(lead) === lead ? lead : `…${end(lead)}`,
		removed: ends(removed),
		added: ends(added),
		tail: start(tail) === tail ? tail : `${start(tail)}…`
	};
}

function wordsOf(text: string): string[] {
	return Array.from(
		new Intl.Segmenter([], { granularity: 'word' }).segment(text),
		({ segment }) => segment
	);
}
