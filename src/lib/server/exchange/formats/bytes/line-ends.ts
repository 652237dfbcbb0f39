export function lineEndOf(text: string): string {
	return /\r\n$|[\r\n]$/.exec(text.slice(-2))?.[0] ?? '';
}

/** Puts copies after a line. A file that ended with no line end still does. */
export function placeLines(
	text: string,
	kept: string | undefined,
	copies: string[],
	usualLineEnd: string
): string {
	const lineEnd = lineEndOf(text);
	const lines =
		kept === undefined ? copies : [kept.slice(0, kept.length - lineEnd.length), ...copies];
	return lines.length > 0 ? lines.join(lineEnd || usualLineEnd) + lineEnd : '';
}
