/** A way to match names that needs no knowledge of regular expressions. */
export interface PatternChoice {
	value: string;
	label: string;
	placeholder?: string;
	/** The pattern for what was typed, or '' while there is nothing to look for. */
	write(text: string): string;
}

const YEAR = '(19|20)\\d\\d$';
/** Its groups are the name and the year of `pycon2010` or `web2 - 2019`. */
export const NAME_AND_YEAR = `^(?:(.+?)[ _/-]+|(.*\\D))(${YEAR})`;
/** Ignoring case, this is anything but a letter that has case, so digits and Chinese end a word. */
const NO_LETTER = '\\P{Ll}';

function escaped(text: string): string {
	return text.trim().replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

export const PATTERN_CHOICES: PatternChoice[] = [
	{ value: 'start', label: 'Starts with', write: (text) => text.trim() && `^${escaped(text)}` },
	{ value: 'end', label: 'Ends with', write: (text) => text.trim() && `${escaped(text)}$` },
	{
		value: 'words',
		label: 'Any of these words',
		placeholder: 'word, another word',
		write(text: string): string {
			const words = text.split(/[\s,，、،]+/).filter(Boolean);
			if (words.length === 0) return '';
			return `(^|${NO_LETTER})(${words.map(escaped).join('|')})(${NO_LETTER}|$)`;
		}
	},
	{
		value: 'year',
		label: 'Ends in a year',
		placeholder: 'Start (optional)',
		write: (text) => (text.trim() ? `^${escaped(text)}(.*\\D)?${YEAR}` : `\\D${YEAR}`)
	}
];

/** The choice and the text that write this pattern, if any do. */
export function readPattern(pattern: string): { value: string; text: string } | undefined {
	// What was typed is all that is left between the choice's own marks.
	const SAMPLE = 'sample';
	for (const { value, write } of PATTERN_CHOICES) {
		const [before = '', after = ''] = write(SAMPLE).split(SAMPLE);
		const inner = pattern.slice(before.length, pattern.length - after.length);
		const typed = inner.replace(/\\(.)|\|/g, (_, literal?: string) => literal ?? ', ');
		const text = ['', typed].find((each) => write(each) === pattern);
		if (text !== undefined) return { value, text };
	}
}
