import { decodeHTMLStrict, escapeText } from 'entities';

const LONGEST_NAME = 200;

export function fromStoredName(stored: string): string {
	return decodeHTMLStrict(stored);
}

/** WordPress escapes a name itself, but leaves what already looks like an entity. */
export function toSentName(name: string): string {
	return name.replace(/&(?=#?\w+;)/g, '&amp;').replaceAll('<', '&lt;');
}

export function whyNotName(name: string): string | undefined {
	if (/<.*>/s.test(name)) return 'WordPress removes anything between < and > from a tag’s name.';
	if (/%[\da-f]{2}/i.test(name)) {
		return 'WordPress removes codes such as %20 from a tag’s name.';
	}
	if (/&#(\d+|x[\da-f]+);/i.test(name)) {
		return 'WordPress turns codes such as &#39; in a tag’s name into characters.';
	}
	if (/^ | $| {2}|^$|\p{Cc}/u.test(name)) {
		return 'WordPress removes extra spaces and control characters from a tag’s name.';
	}
	const stored = name.replace(/[&<>]/g, escapeText);
	if ([...stored].length > LONGEST_NAME) {
		const counting =
			stored === name ? '' : ', counting & as five characters, and < and > as four each';
		return `WordPress allows a tag’s name at most ${LONGEST_NAME} characters${counting}.`;
	}
}
