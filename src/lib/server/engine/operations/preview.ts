import type { Effect } from '$lib/contract/operation';
import { requireRole } from '$lib/server/platform/actor';
import { inSnapshot, lockTenantSoon } from '$lib/server/platform/database';
import { ChangeWriter } from '../changes/change-writer';
import { Tally } from '../changes/effect';
import { startPlanning } from './domain';
import type { Resumption } from './kind';
import { checkedPlans, writePlans } from './plans';
import { enqueue, type Caller, type Submission } from './submit';

/** The same plans and the same check as a real run, in a transaction that cannot write. */
export async function previewOperation(caller: Caller, submission: Submission): Promise<Effect> {
	const { domain } = caller.worker;
	const kind = domain.kindNamed(submission.kind);
	requireRole(caller.actor, kind.role);
	const gate = caller.worker.parts.gateForPreview(submission.kind);
	const effect = await inSnapshot(caller, async (snapshot) => {
		const context = startPlanning(domain, { ...caller, ...snapshot }, kind);
		const proposal = await kind.propose(context, submission);
		if (proposal.buildsOnItself) return undefined;
		const tally = new Tally();
		for await (const plan of checkedPlans(context, proposal.plans, tally))
			await gate.prepare(context, plan);
		return { ...tally.effect, ...proposal.details?.() };
	});
	return effect ?? rehearse(caller, submission);
}

/** Runs the operation in its turn, and rolls it back. Nothing outside the database hears of it. */
async function rehearse(caller: Caller, submission: Submission): Promise<Effect> {
	const { tenantId, worker, actor } = caller;
	const kind = worker.domain.kindNamed(submission.kind);
	const gate = worker.parts.gateForPreview(submission.kind);
	const endTurn = await worker.turns.take(`tenant ${tenantId}`);
	try {
		for (;;) {
			const db = await worker.parts.workDb.startTransaction().execute();
			try {
				if (!(await lockTenantSoon({ db, tenantId }))) continue;
				const operation = await enqueue({ ...caller, db }, submission, null);
				const context = startPlanning(worker.domain, { db, tenantId, actor }, kind, operation);
				const writer = new ChangeWriter({ db, tenantId, actorId: actor.id }, operation.key);
				const tally = new Tally();
				for (let resumed: Resumption | undefined; ;) {
					const proposal = await kind.propose(context, submission, resumed);
					await writePlans({ context, writer, gate, tally }, proposal);
					const soFar = { ...tally.effect, ...proposal.details?.() };
					const rest = proposal.rest?.();
					if (!rest) return soFar;
					resumed = { at: rest.at, soFar };
				}
			} finally {
				await db.rollback().execute();
			}
		}
	} finally {
		endTurn();
	}
}
