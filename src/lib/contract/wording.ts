const numbers = new Intl.NumberFormat('en');

/** `counted(1200, 'item')` gives "1,200 items". */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
	return `${numbers.format(count)} ${count === 1 ? singular : plural}`;
}

export function quoted(text: string): string {
	return `“${text}”`;
}

export function shortened(text: string): string {
	return text.replace(/^(.{160}).{2,}$/su, '$1…');
}

/** Quotes the first few names and counts the rest: “a”, “b”, “c” and 4 more. */
export function listed(names: readonly string[], most = 3): string {
	const parts = names.slice(0, most).map(quoted);
	if (names.length > most) parts.push(`${numbers.format(names.length - most)} more`);
	return joined(parts);
}

/** `joined(['a', 'b', 'c'])` gives "a, b and c". */
export function joined(parts: readonly string[], conjunction = 'and'): string {
	const last = parts.at(-1) ?? '';
	return parts.length > 1 ? `${parts.slice(0, -1).join(', ')} ${conjunction} ${last}` : last;
}

/** Ends a sentence about a tag, with nothing for one that is unused. */
export function onItems(count: number): string {
	return count > 0 ? ` on ${counted(count, 'item')}` : '';
}
