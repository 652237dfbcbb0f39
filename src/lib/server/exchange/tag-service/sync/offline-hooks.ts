import type { OperationKind } from '$lib/contract/operation-ref';
import type { WriteHook } from '$lib/server/engine/changes/write-hook';
import { tagsByKey } from '$lib/server/library/tags/stored-tags';
import { AppError } from '$lib/server/platform/errors';
import { pendingCallsFor, tagsToDelete } from './pending-calls';

const nothing = async (): Promise<void> => {};

export const NO_HOOK: WriteHook = { prepare: nothing, bypass: nothing };

/** With no service connected, refuses what only the service can do. */
export function withoutService(kind: OperationKind): WriteHook {
	return {
		...NO_HOOK,
		async prepare(scope, plan) {
			const deleted = await tagsByKey(scope, tagsToDelete(kind, plan));
			if (kind === 'publish_tags' || [...deleted.values()].some(({ isShared }) => isShared))
				throw new AppError('TAG_SERVICE_NOT_SET');
		}
	};
}

/** For a preview: refuses what the service is known to refuse. */
export const WITHOUT_CALLS: WriteHook = {
	...NO_HOOK,
	prepare: async (scope, plan) => void (await pendingCallsFor(scope, plan.tags))
};
