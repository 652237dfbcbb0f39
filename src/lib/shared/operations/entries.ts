/** The context in which an operation's dialog collects the tag entries inside it. */
export const FORM_ENTRIES = Symbol('form entries');
export type FormEntries = Set<{ isSettled(): boolean; settle(): Promise<boolean> }>;
