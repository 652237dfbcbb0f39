export const LIMITS = {
	tagLength: 255,
	descriptionLength: 2_000,
	reasonLength: 1_000,
	tagsPerItem: 1_000,
	itemTypeLength: 100,
	/** In UTF-8 bytes, because the ref is part of a database index entry. */
	itemRefBytes: 2_000,
	itemTitleLength: 2_000,
	itemUrlLength: 4_000,
	itemDescriptionLength: 10_000,
	/** Items times tags, in one bulk edit. */
	bulkLinks: 5_000_000,
	/** In one `undo_many`. */
	undoneAtOnce: 10_000,
	rules: 1_000,
	proposalSteps: 5_000,
	/** Counted once for each step that names or selects them. */
	proposalTags: 200_000,
	/** Links that a proposal's steps move in turn, all of which are held in memory. */
	proposalLinks: 5_000_000,
	proposalTitleLength: 200,
	openProposalsPerPerson: 1_000,
	/** Tags in one request for suggested parents. */
	parentsAsked: 1_000,
	viewNameLength: 100,
	viewsPerPerson: 100,
	pageSize: 1_000,
	jsonBodyBytes: 1024 * 1024,
	/** So that the most steps fit, with long names and reasons. */
	proposalBytes: 8 * 1024 * 1024,
	importBytes: 200 * 1024 * 1024
} as const;
