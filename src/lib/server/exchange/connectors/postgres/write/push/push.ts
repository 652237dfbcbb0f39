import type { TagEdit } from '../../../../tag-edit';
import type { Memory, Refusal, TagRow } from '../../../connector';
import type { Session } from '../../connection/session';
import { fingerprintOf, type Plan } from '../../schema/plan';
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
	unwritten: { tagRows: Map<string, TagRow>; tagsWithMarkedLinks: Set<string> };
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

/**
 * One kind of record, by id. A record is stored before the commit, which may fail or go unheard of. So
 * none is ever deleted, and each must be harmless if the change that it tells of never happened.
 */
export function recordsOf<Value>(
	{ session, plan }: Visit,
	kind: string
): {
	get(ids: Iterable<string>): Promise<Map<string, Value>>;
	set(records: Map<string, Value>): Promise<void>;
} {
	const memory: Memory = session.context.memory;
	const prefix = `${fingerprintOf(plan)} ${kind} `;
	return {
		async get(ids) {
			const found = await memory.get<Value>(Array.from(ids, (id) => prefix + id));
			return new Map(Array.from(found, ([key, value]) => [key.slice(prefix.length), value]));
		},
		set: (records) =>
			memory.set(new Map(Array.from(records, ([id, value]) => [prefix + id, value])))
	};
}
