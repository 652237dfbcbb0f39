import { expect, test } from 'vitest';
import { placeAmong } from '$lib/ui/place-among';

const rows = (ids) => [...ids].map((id) => ({ id }));

test.each([
	['alone', 'abde', 2],
	['with a row above', 'bde', 1],
	['with the next row', 'abe', 2],
	['as rows come in above', 'xyabde', 4],
	['with all below, as the next page moves up', 'bxy', 1],
	['with all the others', 'xyz', 0]
])('a row that leaves %s is followed by the first one not yet passed', (_, now, place) => {
	expect(placeAmong(rows(now), rows('abcde'), 2)).toBe(place);
});
