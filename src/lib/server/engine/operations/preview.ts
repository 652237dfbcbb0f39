import type { OperationResult } from '$lib/contract/operation';
import { inSnapshot, tryLockTenant } from '$lib/server/platform/database';
import { ChangeWriter } from '../changes/change-writer';
import { Tally } from '../changes/effect';
import { sampleChangedItems } from '../changes/sample';
import { startPlanning } from './domain';
import type { Resumption } from './kind';
import { checkedPlans, writePlans } from './plans';
import { accept, enqueue, type Caller, type Submission } from './submit';

/** The same plans and the same check as a real run, in a transaction that cannot write. */
export async function previewOperation(
	caller: Caller,
	request: Submission
): Promise<OperationResult> {
	const kind = caller.worker.domain.kindNamed(request.kind);
	const submission = await accept(caller, request);
	if (!kind.callExternal) return countPlans(caller, submission);
	try {
		const context = { ...caller, checkpoint: async () => caller.stopIfAbandoned?.() };
		return await countPlans(caller, (await kind.callExternal(context, submission)) as Submission);
	} finally {
		await kind.cleanUp?.(caller.db, submission);
	}
}

async function countPlans(caller: Caller, submission: Submission): Promise<OperationResult> {
	const { domain } = caller.worker;
	const kind = domain.kindNamed(submission.kind);
	const hook = caller.worker.parts.hookForPreview(submission.kind);
	const effect = await inSnapshot(caller, async (snapshot) => {
		const context = startPlanning(domain, { ...caller, ...snapshot }, kind);
		caller.stopIfAbandoned?.();
		const planned = await kind.plan(context, submission);
		if (planned.buildsOnItself) return undefined;
		const tally = new Tally();
		let sample_items: OperationResult['sample_items'];
		for await (const plan of checkedPlans(context, planned.plans, tally)) {
			caller.stopIfAbandoned?.();
			await hook.prepare(context, plan);
			if (kind.previewsItems) sample_items ??= await sampleChangedItems(context.db, plan);
		}
		return { ...tally.effect, ...planned.details?.(), sample_items };
	});
	return effect ?? dryRun(caller, submission);
}

/** Runs the operation under the tenant's lock, and rolls it back. No outside system is called. */
async function dryRun(caller: Caller, submission: Submission): Promise<OperationResult> {
	const { tenantId, worker, actor } = caller;
	const kind = worker.domain.kindNamed(submission.kind);
	const hook = worker.parts.hookForPreview(submission.kind);
	const releaseLock = await worker.mutex.acquire(`tenant ${tenantId}`);
	try {
		for (;;) {
			const db = await worker.parts.workDb.startTransaction().execute();
			try {
				if (!(await tryLockTenant({ db, tenantId }))) continue;
				const operation = await enqueue({ ...caller, db }, submission, null);
				const context = startPlanning(worker.domain, { db, tenantId, actor }, kind, operation);
				const writer = new ChangeWriter({ db, tenantId, actorId: actor.id }, operation.key);
				const tally = new Tally();
				for (let resumed: Resumption | undefined; ;) {
					caller.stopIfAbandoned?.();
					const planned = await kind.plan(context, submission, resumed);
					await writePlans({ context, writer, hook, tally }, planned);
					const soFar = { ...tally.effect, ...planned.details?.() };
					const rest = planned.rest?.();
					if (!rest) return soFar;
					resumed = { at: rest.at, soFar };
				}
			} finally {
				await db.rollback().execute();
			}
		}
	} finally {
		releaseLock();
	}
}
