import { COMMAS_AND_SEMICOLONS, HASHES } from './compound-names';
import { storableText } from './fields';
import { quoted } from './wording';
import { count, text, z } from './zod';

const characters = storableText('The characters to strip', 50).min(1, 'Give a character to strip.');

/** One step of `tidy_tags`. */
export const tidyStep = z.union(
	[
		z.strictObject({ strip_start: characters.describe('Any of these come off the start') }),
		z.strictObject({ strip_end: characters }),
		z.strictObject({
			split: z.literal('camel_case').describe('Puts spaces between the words of `MachineLearning`')
		}),
		z.strictObject({ case: z.literal('lower') }),
		z.strictObject({
			separator: storableText('A separator', 5).describe(
				'Replaces the spaces, hyphens and underscores between words'
			)
		}),
		z.strictObject({
			spelling: z
				.literal('most_used')
				.describe('Names that differ only in their separators take those of the most used')
		}),
		z.strictObject({
			find: storableText('The text to find', 200).min(1, 'Give the text to find.'),
			replace: storableText('A replacement', 255),
			regex: z.boolean().optional().describe('`find` is an RE2 pattern')
		})
	],
	{
		error:
			'A step is one of strip_start, strip_end, split, case, separator, spelling, or find with replace.'
	}
);

export type TidyStep = z.output<typeof tidyStep>;

export const tidySteps = z
	.array(tidyStep)
	.min(1, 'Choose at least one step.')
	.max(20, 'Choose at most 20 steps.');

/** Steps that suit any library. Splitting CamelCase is not one, since it may break `JavaScript`. */
export const USUAL_STEPS: TidyStep[] = [
	{ strip_start: HASHES },
	{ strip_end: COMMAS_AND_SEMICOLONS },
	{ case: 'lower' },
	{ spelling: 'most_used' }
];

export function describeStep(step: TidyStep): string {
	if ('strip_start' in step && step.strip_start === HASHES) return 'remove a leading #';
	if ('strip_end' in step && step.strip_end === COMMAS_AND_SEMICOLONS)
		return 'remove trailing commas and semicolons';
	if ('strip_start' in step) return `strip ${quoted(step.strip_start)} from the start`;
	if ('strip_end' in step) return `strip ${quoted(step.strip_end)} from the end`;
	if ('split' in step) return 'split CamelCase into words';
	if ('spelling' in step) return 'separate its words as its most used spelling does';
	if ('case' in step) return 'make it lower case';
	if ('separator' in step) {
		const separator = { '': 'nothing', ' ': 'a space' }[step.separator] ?? quoted(step.separator);
		return `put ${separator} between its words`;
	}
	const found = `${step.regex ? 'the pattern ' : ''}${quoted(step.find)}`;
	return step.replace ? `replace ${found} with ${quoted(step.replace)}` : `take out ${found}`;
}

export const tidyRow = z.object({
	id: text,
	from: text,
	to: text,
	usage_count: count,
	merges_into: text.optional().describe('The tag that it joins, by the name that it will have'),
	problem: text.optional().describe('Why the tag is left as it is')
});
export type TidyRow = z.output<typeof tidyRow>;
