import { sql, type RawBuilder } from 'kysely';
import type { Scope } from '$lib/server/platform/database';

// An undo can end a change without moving a link. So each selection of change sets also has the
// earlier ones that have stopped standing, or have begun to again.

/** What has been done since `seq`, apart from what pulls brought. */
export function changesSince(scope: Scope, seq: number): RawBuilder<unknown> {
	return sql`(select seq from change_set join operation on operation.key = operation_key
		where change_set.tenant_id = ${scope.tenantId} and seq > ${seq} and (origin <> 'pull' or is_by_rules)
		union ${reversalsSince(scope, seq)})`;
}

/** What has been undone, redone, restored or rolled back since `seq`. */
export function reversalsSince({ tenantId }: Scope, seq: number): RawBuilder<unknown> {
	return sql`(with recursive reversed (seq, operation_key) as (
			select seq, operation_key from change_set join operation on operation.key = operation_key
			where change_set.tenant_id = ${tenantId} and seq > ${seq}
				and (change_set.root_key is distinct from operation_key or origin = 'restore')
			union
			select earlier.* from (select distinct operation_key as key from reversed) as doer, lateral (
				select seq, change_set.operation_key from reversal join change_set using (root_key)
				where reversal.operation_key = doer.key
				union all
				select seq, operation_key from operation as restore join change_set using (tenant_id)
				where restore.key = doer.key and origin = 'restore'
					and committed_at > (input ->> 'to')::timestamptz and seq <= ${seq}
			) as earlier
		) select seq from reversed)`;
}

/** For the log's large tables. With `seq in`, the planner expects many change sets, and reads every row. */
export function isAmong(changeSets: RawBuilder<unknown>): RawBuilder<boolean> {
	return sql`seq = any(array${changeSets})`;
}
