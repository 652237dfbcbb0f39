import fc from 'fast-check';
import { expect, test } from 'vitest';
import { invisibleIn, strayIn } from '$lib/contract/invisible';
import { nameKey } from '$lib/contract/names';
import { searchKey, sortKey, visibleKey } from '$lib/contract/text-keys';

const ENGLAND = '🏴\u{E0067}\u{E0062}\u{E0065}\u{E006E}\u{E0067}\u{E007F}';
const SCOTLAND = '🏴\u{E0067}\u{E0062}\u{E0073}\u{E0063}\u{E0074}\u{E007F}';

test.each([
	['redwood', 'red\u200bwood'],
	['blue eyes', 'Blue \u2060 eyes \u200e'],
	['hyphen', 'hy\u00adphen'],
	['❤', '❤\ufe0f'],
	['café', 'cafe\u200b\u0301'],
	['میخواهم', 'می\u200cخواهم']
])('%s and %s look the same', (first, second) => {
	expect(visibleKey(second)).toBe(visibleKey(first));
});

test.each([
	['👩\u200d💻', '👩💻'],
	['❤\ufe0f\u200d🔥', '❤\ufe0f🔥'],
	[ENGLAND, SCOTLAND],
	['red wood', 'red\u200bwood']
])('%s and %s do not look the same', (first, second) => {
	expect(visibleKey(second)).not.toBe(visibleKey(first));
});

test.each([
	['synth', 'ｓｙｎｔｈ'],
	['パン', 'ﾊﾟﾝ'],
	['office', 'oﬃce'],
	['STRASSE', 'Straße'],
	['strasse', 'STRAẞE'],
	['ISTANBUL', 'İstanbul'],
	['isik', 'ışık'],
	['lodz', 'Łódź'],
	['oresund', 'Øresund'],
	['da nang', 'Đà Nẵng'],
	['οδοσ', 'ΟΔΌΣ'],
	['كتاب', 'کِتَـاب'],
	['ايران 14', 'ایران ۱۴'],
	['احمد', 'أحمد'],
	['שלום', 'שָׁלוֹם'],
	["kid's", 'kid’s'],
	["kid's", 'kid´s'],
	['sci-fi', 'sci–fi'],
	['1990-99', '1990\u221299']
])('a search for %s finds %s', (typed, name) => {
	expect(searchKey(name)).toBe(searchKey(typed));
});

test.each([
	['ข้าว', 'ขาว'],
	['कल', 'काल'],
	['ज़रा', 'जरा'],
	['パン', 'ハン'],
	['각', '가']
])('the marks of %s make it another word than %s', (first, second) => {
	expect(searchKey(second)).not.toBe(searchKey(first));
});

test.each([
	[['part 1', 'Part 2', 'part 010', 'part 11', 'part 100', 'part a', 'parts']],
	[['“quoted”', '_draft', '~old', '2', '10', 'a']],
	[['v1.2', 'v1.10', 'v2']],
	[['eagle', 'Éclair', 'edge', 'lake', 'Łódź', 'lynx', 'oak', 'øl', 'Straße', 'strata', 'Zoo']],
	[['cote', 'côte', 'cote d’or', 'coteau']],
	[['гора', 'ґанок', 'дім', 'єнот', 'жук', 'ива', 'іній', 'їжак', 'йод', 'кіт']],
	[['باران', 'پدر', 'تهران', 'کتاب', 'گل', 'لب']],
	[['あめ', 'イヌ', 'うみ']]
])('%j is in dictionary order', (names) => {
	const bytes = (name) => Buffer.from(sortKey(name));
	expect(names.toReversed().sort((one, other) => bytes(one).compare(bytes(other)))).toEqual(names);
});

test('every text has keys of one line, which are the same for one tag’s spellings', () => {
	const text = fc.string({
		unit: fc.oneof(
			fc.string({ unit: 'binary', maxLength: 1 }),
			fc.constantFrom(...'aßİ 1\n\u0301\u200d')
		)
	});
	const holds = (name) => {
		fc.pre(nameKey(name) !== '');
		for (const key of [searchKey, sortKey]) expect(key(name)).toMatch(/^[^\n]+$/);
		for (const key of [searchKey, visibleKey]) expect(key(name.normalize('NFD'))).toBe(key(name));
	};
	fc.assert(fc.property(text, holds), { seed: 15, numRuns: 2000 });
});

test('all invisible characters can be shown, and only those that no spelling needs are stray', () => {
	const name = 'red\u200bwood ❤\ufe0f می\u200cخواهم 👩\u200d💻 a\u200db';
	const codes = (found) => found.map(({ code }) => code);
	expect(codes(invisibleIn(name))).toEqual(['U+200B', 'U+FE0F', 'U+200C', 'U+200D']);
	expect(codes(strayIn(name))).toEqual(['U+200B', 'U+200D']);
});
