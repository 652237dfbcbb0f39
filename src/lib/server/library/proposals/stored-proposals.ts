import { sql, type Expression, type SqlBool } from 'kysely';
import type { Page } from '$lib/contract/envelope';
import type { Proposal, ProposalFilter, ProposalStatus } from '$lib/contract/proposal';
import { quoted } from '$lib/contract/wording';
import { findOperations, referTo } from '$lib/server/engine/changes/operation-rows';
import type { Acting } from '$lib/server/platform/actor';
import { isUuid, selectValue, type Scope } from '$lib/server/platform/database';
import { AppError } from '$lib/server/platform/errors';
import { pageOf, type Paging } from '$lib/server/platform/paging';
import type { StoredStep } from '$lib/server/platform/tables';

/** What became of a proposal. It is a decision, so history has it and an undo takes it back. */
export interface Verdict {
	status: Exclude<ProposalStatus, 'open'>;
	operationKey: number | undefined;
	reason: string | null;
	isWithdrawn: boolean;
	exceptSteps: number[];
}

export function verdictName(id: string): string {
	return `proposal ${id}`;
}

const VERDICT = sql<Verdict | null>`(select value from decision
	where decision.tenant_id = proposal.tenant_id and name = 'proposal ' || proposal.id)`;

export function hasStatus(status: ProposalStatus): Expression<SqlBool> {
	return sql`coalesce(${VERDICT} ->> 'status', 'open') = ${status}`;
}

/** A step names its tags by id, at any depth, or holds the keys of those that its filter matched. */
function namesTag(id: string): Expression<SqlBool> {
	const key = sql`(select key from tag where tag.tenant_id = proposal.tenant_id and tag.id = ${id})`;
	return sql`jsonb_path_exists(
		steps,
		'$[*].input ? ((@.** == $id || @.matched[*] == $key) && !(@.except_ids[*] == $id))',
		jsonb_build_object('id', ${id}::text, 'key', ${key})
	)`;
}

export function countProposals(scope: Scope, where: Expression<SqlBool>): Promise<number> {
	const all = sql`proposal where tenant_id = ${scope.tenantId} and ${where}`;
	return selectValue(scope.db, sql`(select count(*) from ${all})`);
}

export async function readProposals(
	scope: Scope,
	where: Expression<SqlBool>,
	{ offset = 0, limit = 1, order = 'desc' as 'asc' | 'desc' } = {}
): Promise<Proposal[]> {
	const rows = await scope.db
		.selectFrom('proposal')
		.select(['id', 'title', 'reason', 'step_count', 'first_steps', 'occ_lock'])
		.select(['created_by', 'created_by_name', 'created_at', 'updated_at', VERDICT.as('verdict')])
		.where('tenant_id', '=', scope.tenantId)
		.where(where)
		.orderBy('created_at', order)
		.orderBy('id')
		.offset(offset)
		.limit(limit)
		.execute();
	const keys = rows.flatMap(({ verdict }) => verdict?.operationKey ?? []);
	const operationWith = await findOperations(scope, keys);
	return rows.map(({ verdict, created_at, updated_at, ...row }) => ({
		...row,
		status: verdict?.status ?? 'open',
		decision: verdict && {
			operation: referTo(operationWith(verdict.operationKey as number)),
			reason: verdict.reason,
			is_withdrawn: verdict.isWithdrawn,
			except_steps: verdict.exceptSteps
		},
		created_at: created_at.toISOString(),
		updated_at: updated_at.toISOString()
	}));
}

/** Newest first. */
export async function listProposals(
	acting: Acting,
	{ status, mine, tag_id }: ProposalFilter,
	paging: Paging
): Promise<Page<Proposal>> {
	const isWanted = sql<boolean>`${status ? hasStatus(status) : sql`true`}
		and ${mine ? sql`created_by = ${acting.actor.id}` : sql`true`}
		and ${tag_id ? namesTag(tag_id.toLowerCase()) : sql`true`}`;
	const rows = await readProposals(acting, isWanted, { offset: paging.offset, limit: paging.size });
	return pageOf(rows, paging, await countProposals(acting, isWanted));
}

export async function requireProposal(scope: Scope, id: string): Promise<Proposal> {
	const [proposal] = isUuid(id) ? await readProposals(scope, sql`id = ${id}`) : [];
	if (!proposal) throw new AppError('PROPOSAL_NOT_FOUND');
	return proposal;
}

/** With `lock`, nobody else edits or decides it until the transaction ends. */
export async function requireOpenProposal(
	scope: Scope,
	id: string,
	{ occLock, lock = false }: { occLock?: number; lock?: boolean } = {}
): Promise<Proposal> {
	if (lock && isUuid(id))
		await sql`select from proposal where tenant_id = ${scope.tenantId} and id = ${id} for update`.execute(
			scope.db
		);
	const proposal = await requireProposal(scope, id);
	const title = quoted(proposal.title);
	const status = proposal.decision?.is_withdrawn ? 'withdrawn' : proposal.status;
	if (status !== 'open')
		throw new AppError('PROPOSAL_DECIDED', { title, status }, [
			{ operation: proposal.decision?.operation }
		]);
	if (proposal.occ_lock !== (occLock ?? proposal.occ_lock))
		throw new AppError('STALE_PROPOSAL', { title });
	return proposal;
}

export function stepsOf({ db }: Scope, { id }: Proposal): Promise<StoredStep[]> {
	return selectValue(db, sql`(select steps from proposal where id = ${id})`);
}
