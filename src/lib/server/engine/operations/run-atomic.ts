import type { Effect } from '$lib/contract/operation';
import { inSnapshot, type Database } from '$lib/server/platform/database';
import { assess, NO_EFFECT } from '../changes/effect';
import type { Plan } from '../changes/plan';
import { requireUnderCreationLimit } from './creation-limit';
import type { Domain } from './domain';
import type { Job } from './job';
import type { AtomicKind, Planning, Proposal } from './kind';

export function runAtomic(domain: Domain, job: Job, kind: AtomicKind<unknown>): Promise<void> {
	return job.commit(async (context, writer) => {
		const { db } = context;
		const proposal = await kind.propose(context, job.operation.input);
		let effect = NO_EFFECT;
		let written = 0;
		for await (const plan of proposal.plans) {
			effect = await completeAndAssess(domain, context, plan, effect);
			const { plans, items } = proposal.extent ?? { plans: 1, items: effect.items_changed };
			await writer.write(plan, (share) =>
				job.checkpoint(((written + share) / plans) * items, items)
			);
			written++;
		}
		await requireUnderCreationLimit(context, job.operation.kind, effect.tags_created);
		await proposal.record?.(job.operation.id, writer.storedKey);

		const { tagKey, itemKey, isRedo } = proposal;
		const result = {
			...withResultingCount(effect, proposal),
			...(isRedo && { is_redo: true }),
			...(tagKey && { tag_id: await publicId(db, 'tag', writer.storedKey(tagKey)) }),
			...(itemKey && { item_id: await publicId(db, 'item', writer.storedKey(itemKey)) })
		};
		await job.markDone(db, proposal.summary(effect), result, effect.items_changed);
	});
}

/** The same checks and the same plans as a real run, in a transaction that cannot write. */
export function previewAtomic(
	domain: Domain,
	context: Planning,
	kind: AtomicKind<unknown>,
	input: unknown
): Promise<Effect> {
	return inSnapshot(context, async (snapshot) => {
		const proposal = await kind.propose({ ...context, ...snapshot }, input);
		let effect = NO_EFFECT;
		for await (const plan of proposal.plans) {
			effect = await completeAndAssess(domain, { ...context, ...snapshot }, plan, effect);
			await domain.inspect({ ...context, ...snapshot }, plan);
		}
		return withResultingCount(effect, proposal);
	});
}

async function completeAndAssess(
	domain: Domain,
	scope: Planning,
	plan: Plan,
	total: Effect
): Promise<Effect> {
	await domain.complete(scope, plan);
	return assess(scope.db, plan, total);
}

function withResultingCount(effect: Effect, { resultingCount }: Proposal): Effect {
	return resultingCount === undefined ? effect : { ...effect, resulting_count: resultingCount };
}

async function publicId(db: Database, table: 'tag' | 'item', key: number): Promise<string> {
	const { id } = await db
		.selectFrom(table)
		.select('id')
		.where('key', '=', key)
		.executeTakeFirstOrThrow();
	return id;
}
