import type { ChangeWriter } from '../changes/change-writer';
import { addRelabelledItems, type Tally } from '../changes/effect';
import type { WriteHook } from '../changes/write-hook';
import { NetEdits } from '../changes/net-edits';
import type { Plan } from '../changes/plan';
import type { PlanContext, Planned } from './kind';

interface Writing {
	context: PlanContext;
	writer: ChangeWriter;
	hook: Pick<WriteHook, 'prepare'>;
	tally: Tally;
}

/** Checks and counts each plan. Previews, real runs and rollbacks all go through here. */
export async function* checkedPlans(
	context: PlanContext,
	plans: Planned['plans'],
	tally: Tally
): AsyncGenerator<Plan> {
	for await (const plan of plans) {
		await context.check(plan);
		await addRelabelledItems(context.db, plan);
		tally.add(plan);
		yield plan;
	}
}

export async function writePlans(
	{ context, writer, hook, tally }: Writing,
	planned: Pick<Planned, 'plans' | 'total' | 'buildsOnItself' | 'record'>,
	report: (progress: { done: number; total: number }) => Promise<void> = async () => {}
): Promise<void> {
	const net = planned.buildsOnItself ? new NetEdits() : undefined;
	let written = 0;
	for await (const plan of checkedPlans(context, planned.plans, tally)) {
		const [from, to] = [written, (written = tally.effect.items_changed)];
		const total = Math.max(planned.total ?? 0, to);
		const afterWrite = net ? undefined : await hook.prepare(context, plan);
		await writer.write(plan, (share) => report({ done: from + share * (to - from), total }));
		await afterWrite?.(writer.storedKey);
		if (!net) continue;
		net.add(plan, writer.storedKey);
		// The next plan finds this one in the log.
		await writer.stampChangeSets();
	}
	const afterAll = net && (await hook.prepare(context, net.toPlan()));
	await afterAll?.(writer.storedKey);
	await planned.record?.(writer.storedKey);
}
