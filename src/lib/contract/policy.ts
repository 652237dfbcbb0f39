import { count, text, z } from './zod';

/** Who may create tags: any editor, editors subject to review, or administrators only. */
export const CREATION_RULES = ['editors', 'review', 'administrators'] as const;

export const policy = z.object({
	creation: z.enum(CREATION_RULES),
	blocked_names: z.array(text).describe('No tag can take one of these as its name or alias'),
	most_tags_per_item: count.nullable().describe('Counts active, ordinary tags')
});
export type Policy = z.output<typeof policy>;

export const DEFAULT_POLICY: Policy = {
	creation: 'editors',
	blocked_names: [],
	most_tags_per_item: null
};
