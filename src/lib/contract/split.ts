import { count, text, z } from './zod';

export const splitRow = z.object({
	id: text,
	from: text,
	usage_count: count,
	parts: z
		.array(z.object({ text, is_new: z.boolean() }))
		.describe('The tags that its items get, by their own names. None if it has a problem'),
	dropped: z.array(text).describe('The pieces of its name that no group of the pattern captures'),
	problem: text.optional().describe('Why the tag is left as it is')
});
export type SplitRow = z.output<typeof splitRow>;
