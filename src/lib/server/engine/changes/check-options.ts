/** How the checks apply to a plan. */
export interface CheckOptions {
	/** Locks, option roles and the limit on an item's tags bind edits of items, and not curation. */
	editsItems: boolean;
	/** Checks whose breach leaves out the part at fault. Any other breach refuses the whole. */
	skips: readonly ('names' | 'options' | 'tag_limit')[];
	/** Groups bind only a person who is choosing tags. A form also sends back those that it showed. */
	chosenIn?: 'form' | 'bulk';
	/** The request's field to blame for a name. */
	nameField?: string;
	/** An undo takes back the lock that came with an item, and so may delete the item. */
	isUndo?: boolean;
	/** For what has happened already, and for rollbacks: roles and policy have no say. */
	isExempt?: boolean;
}

export const CURATION: CheckOptions = { editsItems: false, skips: [] };
export const EXEMPT: CheckOptions = { editsItems: false, skips: ['names'], isExempt: true };
