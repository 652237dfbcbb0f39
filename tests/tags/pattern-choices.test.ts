import { expect, test } from 'vitest';
import { matchingPattern } from '$lib/server/library/tags/patterns';
import { PATTERN_CHOICES, readPattern } from '$lib/shared/tags/pattern-choices';

const NAMES = [
	'C++',
	'c++ 2011',
	'Digital',
	'GIT2',
	'a|b',
	'2010',
	'iso12019',
	'机器学习',
	'pycon2010'
];

test.each([
	['start', 'c++', ['C++', 'c++ 2011']],
	['end', '|b', ['a|b']],
	['words', 'git, 学习, c++', ['C++', 'c++ 2011', 'GIT2', '机器学习']],
	['year', '', ['c++ 2011', 'pycon2010']],
	['year', 'py', ['pycon2010']]
])(
	'“%s” with “%s” finds its names, and is read back from its pattern',
	async (value, text, names) => {
		const pattern = PATTERN_CHOICES.find((choice) => choice.value === value).write(text);
		const tags = NAMES.map((name) => ({ text: name }));
		expect((await matchingPattern(pattern, tags)).map((tag) => tag.text)).toEqual(names);
		expect(readPattern(pattern)).toEqual({ value, text });
	}
);

test('a pattern that no choice writes is not taken for one', () => {
	for (const pattern of ['^py.*', '^a|b', '\\d$', 'py'])
		expect(readPattern(pattern)).toBeUndefined();
});
