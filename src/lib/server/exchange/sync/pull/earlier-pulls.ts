import { sql } from 'kysely';
import { OPERATION_DATES, Timeline, type Dated } from '$lib/server/library/origin/timeline';
import { selectJson, type Scope } from '$lib/server/platform/database';
import { isAbout } from '../stored-source';

/** A pull that only found again what others had brought does not count, since it outlasts their undo. */
export async function hasStandingPull(scope: Scope, source: { id: string }): Promise<boolean> {
	const pulls = await selectJson<Dated>(
		scope.db,
		sql`select ${OPERATION_DATES} from operation as root
			where ${isAbout(source)} and kind = 'pull_source' and status = 'done'
				and (exists (select from change_set where operation_key = root.key)
					or result -> 'pull' ->> 'items_read' = '0')`
	);
	const timeline = await Timeline.of(scope);
	return pulls.some((pull) => timeline.stands(pull));
}
