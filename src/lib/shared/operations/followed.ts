/** The ids of the operations that this page follows to their end, and then refreshes itself for. */
export const followedHere = new Set<string>();
