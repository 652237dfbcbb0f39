import { sql } from 'kysely';
import { LIMITS } from '$lib/contract/limits';
import {
	TOO_MANY_STEPS,
	type NewProposal,
	type Proposal,
	type ProposalUpdate,
	type ProposalWithSteps
} from '$lib/contract/proposal';
import { counted, shortened } from '$lib/contract/wording';
import { startPlanning } from '$lib/server/engine/operations/domain';
import { CURATION_KIND, type PlanContext } from '$lib/server/engine/operations/kind';
import type { Caller } from '$lib/server/engine/operations/submit';
import type { Translate } from '$lib/server/platform/catalogue';
import { inSnapshot, lockUntilCommit } from '$lib/server/platform/database';
import { AppError, invalidField } from '$lib/server/platform/errors';
import type { StoredStep } from '$lib/server/platform/tables';
import { checkNewSteps } from './new-steps';
import { requirePlaces, reviewSteps, unplanned } from './review';
import {
	countProposals,
	hasStatus,
	readProposals,
	requireOpenProposal,
	requireProposal,
	stepsOf
} from './stored-proposals';

const FIRST_STEPS = 3;

export type Proposer = Caller & { translate: Translate };

/** Plans in a snapshot, which waits for no change and holds none up. */
export function whilePlanning<Result>(
	caller: Caller,
	work: (context: PlanContext) => Promise<Result>
): Promise<Result> {
	return inSnapshot(caller, (snapshot) =>
		work(startPlanning(caller.worker.domain, { ...caller, ...snapshot }, CURATION_KIND))
	);
}

/** While it is open, each step is checked against today's tags and the steps before it. */
export function showProposal(
	caller: Proposer,
	id: string,
	except: number[] = []
): Promise<ProposalWithSteps> {
	return whilePlanning(caller, async (context) => {
		const proposal = await requireProposal(context, id);
		const stored = await stepsOf(context, proposal);
		if (proposal.status !== 'open') return { ...proposal, steps: stored.map(unplanned) };
		const steps = (await reviewSteps(context, stored, except)).map(({ problem, ...step }) => ({
			...step,
			problem: problem && caller.translate(problem.code, problem.values)
		}));
		return { ...proposal, steps };
	});
}

export async function createProposal(caller: Proposer, wanted: NewProposal): Promise<Proposal> {
	const { tenantId, actor, translate } = caller;
	const steps = await whilePlanning(caller, (context) =>
		checkNewSteps(context, translate, [], wanted.steps)
	);
	const [title, reason] = [wanted.title ?? titleOf(steps), wanted.reason || null];
	const isOwnAndOpen = sql<boolean>`created_by = ${actor.id} and ${hasStatus('open')}`;
	return caller.db.transaction().execute(async (db) => {
		const scope = { db, tenantId };
		await lockUntilCommit(db, `proposals ${tenantId} ${actor.id}`);
		// A request that is sent again, after a lost answer, gets the proposal that it made.
		const [same] = await readProposals(
			scope,
			sql`${isOwnAndOpen} and title = ${title} and reason is not distinct from ${reason}
				and jsonb_path_query_array(steps, '$[*].input') = ${JSON.stringify(steps.map(({ input }) => input))}::jsonb`
		);
		if (same) return same;
		const most = LIMITS.openProposalsPerPerson;
		if ((await countProposals(scope, isOwnAndOpen)) >= most)
			throw new AppError('TOO_MANY_PROPOSALS', { limit: counted(most, 'open proposal') });
		const { id } = await db
			.insertInto('proposal')
			.values({
				tenant_id: tenantId,
				title,
				reason,
				...stepColumns(steps),
				created_by: actor.id,
				created_by_name: actor.name,
				updated_by: actor.id
			})
			.returning('id')
			.executeTakeFirstOrThrow();
		return requireProposal(scope, id);
	});
}

/** Only its author edits a proposal, since history will name them for every step. */
export async function updateProposal(
	caller: Proposer,
	id: string,
	{ title, reason, add_steps = [], remove_steps = [], occ_lock }: ProposalUpdate
): Promise<Proposal> {
	const { steps, occLock, isUntitled } = await whilePlanning(caller, async (context) => {
		const proposal = await requireOpenProposal(context, id, { occLock: occ_lock });
		if (proposal.created_by !== caller.actor.id) throw new AppError('INSUFFICIENT_PERMISSIONS');
		const stored = await stepsOf(context, proposal);
		requirePlaces('remove_steps', remove_steps, stored);
		const removed = new Set(remove_steps);
		const kept = stored.filter((_, place) => !removed.has(place));
		const total = kept.length + add_steps.length;
		if (total > LIMITS.proposalSteps) throw invalidField('add_steps', TOO_MANY_STEPS);
		if (total === 0)
			throw invalidField('remove_steps', 'A proposal needs a step. Withdraw it instead.');
		const added =
			add_steps.length > 0 ? await checkNewSteps(context, caller.translate, kept, add_steps) : [];
		const isUntitled = proposal.title === titleOf(stored);
		return { steps: [...kept, ...added], occLock: proposal.occ_lock, isUntitled };
	});
	await caller.db.transaction().execute(async (db) => {
		await requireOpenProposal({ ...caller, db }, id, { occLock, lock: true });
		await db
			.updateTable('proposal')
			.set({
				title: title ?? (isUntitled ? titleOf(steps) : undefined),
				reason: reason === undefined ? undefined : reason || null,
				...stepColumns(steps),
				updated_at: sql`now()`,
				occ_lock: occLock + 1
			})
			.where('id', '=', id)
			.execute();
	});
	return requireProposal(caller, id);
}

function stepColumns(steps: StoredStep[]): {
	steps: string;
	step_count: number;
	first_steps: string;
} {
	return {
		steps: JSON.stringify(steps),
		step_count: steps.length,
		first_steps: JSON.stringify(steps.slice(0, FIRST_STEPS).map(({ text }) => shortened(text)))
	};
}

function titleOf([first, ...others]: StoredStep[]): string {
	const more = others.length > 0 ? `, and ${counted(others.length, 'more step')}` : '';
	return shortened((first as StoredStep).text) + more;
}
