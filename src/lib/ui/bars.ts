/** Without a floor, a list of tags that are used once would show only full bars. */
const FULL_BAR_AT_LEAST = 20;

/** The count that fills a bar, in a list with these counts. */
export function fullBar(counts: number[]): number {
	return Math.max(FULL_BAR_AT_LEAST, ...counts);
}
