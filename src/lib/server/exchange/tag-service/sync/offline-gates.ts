import type { OperationKind } from '$lib/contract/operation-ref';
import type { Gate } from '$lib/server/engine/changes/gate';
import { tagsByKey } from '$lib/server/library/tags/stored-tags';
import { AppError } from '$lib/server/platform/errors';
import { needsOf, tagsToDelete } from './needs';

const nothing = async (): Promise<void> => {};

export const OPEN_GATE: Gate = { prepare: nothing, bypass: nothing };

/** With no service connected, refuses what only the service can do. */
export function withoutService(kind: OperationKind): Gate {
	return {
		...OPEN_GATE,
		async prepare(scope, plan) {
			const deleted = await tagsByKey(scope, tagsToDelete(kind, plan));
			if (kind === 'publish_tags' || [...deleted.values()].some(({ isShared }) => isShared))
				throw new AppError('TAG_SERVICE_NOT_SET');
		}
	};
}

/** For a preview: refuses what the service is known to refuse. */
export const WITHOUT_CALLS: Gate = {
	...OPEN_GATE,
	prepare: async (scope, plan) => void (await needsOf(scope, plan.tags))
};
