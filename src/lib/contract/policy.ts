/** Who may create tags: any editor, editors subject to review, or administrators only. */
export const CREATION_RULES = ['editors', 'review', 'administrators'] as const;

/** `GET /api/policy`. */
export interface Policy {
	creation: (typeof CREATION_RULES)[number];
	/** No tag can take one of these as its name or alias. */
	blocked_names: string[];
	/** Counts active, ordinary tags. */
	most_tags_per_item: number | null;
}

export const DEFAULT_POLICY: Policy = {
	creation: 'editors',
	blocked_names: [],
	most_tags_per_item: null
};
