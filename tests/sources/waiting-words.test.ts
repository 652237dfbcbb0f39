import { expect, test } from 'vitest';
import type { Source } from '$lib/contract/source';
import { waitingInWords } from '$lib/shared/sources/waiting';

const source = (kind: Source['kind'], items_waiting: number) => ({ kind, items_waiting }) as Source;
const [database, site, file] = [source('postgres', 20), source('wordpress', 3), source('file', 1)];

test('a source’s tags are counted when none of its items waits', () => {
	const renamed = { ...source('wordpress', 0), tags_waiting: 2 };
	expect(waitingInWords([renamed])).toBe('2 tags to push');
	expect(waitingInWords([renamed, { ...database, tags_waiting: 5 }])).toBe(
		'20 items and 2 tags to push'
	);
});

test('a file’s changes are downloaded, and only the others are pushed', () => {
	expect(waitingInWords([database, site], '2 sources')).toBe('23 items to push to 2 sources');
	expect(waitingInWords([file], '“shop”')).toBe('1 item to download for “shop”');
	expect(waitingInWords([database, file, site], '3 sources')).toBe(
		'23 items to push, 1 item to download'
	);
});
