import type { TagEdit } from '../../../../tag-edit';
import type { Refusal, TagRow } from '../../../connector';
import type { Session } from '../../connection/session';
import type { Plan } from '../../schema/plan';
import type { Understanding } from '../../understanding/understand';
import type { Study } from '../../understanding/verdicts';

/** One transaction on a schema that is understood. */
export interface Visit<Of extends Plan = Plan> extends Understanding<Of> {
	session: Session;
	study: Study;
}

/** A preview takes the same steps as a push, up to the first write. */
export interface Push<Of extends Plan = Plan> extends Visit<Of> {
	isPreview: boolean;
	whyNotName(name: string): string | undefined;
	/** What a preview would have written by now, which its reads cannot show. */
	unwritten: {
		tagRows: Map<string, TagRow>;
		/** By tag, how many more of its links would be marked as deleted. */
		markedLinks: Map<string, number>;
	};
}

export type Edits = Map<string, TagEdit>;

/** A change to some items, worked out but not yet made. */
export interface Change {
	refusals: Map<string, Refusal>;
	/** Stores what is needed to take it back. */
	remember(): Promise<void>;
	/** It may be rolled back, and called again for fewer items. */
	apply(refs: string[]): Promise<void>;
}
