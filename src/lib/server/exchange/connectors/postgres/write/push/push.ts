import type { TagEdit } from '../../../../tag-edit';
import type { Refusal, TagRow } from '../../../connector';
import type { Session } from '../../connection/session';
import type { InferredSchema } from '../../inference/infer-schema';
import type { Inference } from '../../inference/verdicts';
import type { Plan } from '../../schema/plan';

/** One transaction on a source, with what has been inferred of its schema. */
export interface Transaction<Of extends Plan = Plan> extends InferredSchema<Of> {
	session: Session;
	inference: Inference;
}

/** A preview takes the same steps as a push, up to the first write. */
export interface Push<Of extends Plan = Plan> extends Transaction<Of> {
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
	/** Stores what is needed to undo the change. */
	remember(): Promise<void>;
	/** The change may be rolled back, and applied again for fewer items. */
	apply(refs: string[]): Promise<void>;
}
