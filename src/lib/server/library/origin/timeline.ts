import { sql, type RawBuilder } from 'kysely';
import { isAnyKey, selectJson, type Scope } from '$lib/server/platform/database';
import type { Origin } from '$lib/server/platform/tables';

/** When a change was made and, if it has been, undone. Both are in milliseconds. */
export interface Dated {
	at: number;
	undoneAt: number | null;
}

/** A logged change. A redo makes new changes, with the origin of the first. */
export interface Change extends Dated {
	seq: number;
	origin: Origin | 'rule';
}

function milliseconds(time: RawBuilder<unknown>): RawBuilder<number> {
	return sql`floor(extract(epoch from ${time}) * 1000)`;
}

/** An operation that was rolled back has no undo, and counts as undone from the start. */
function undoneAt(after: RawBuilder<unknown>): RawBuilder<number> {
	return sql`coalesce((select ${milliseconds(sql`min(coalesce(undoer.finished_at, now()))`)}
		from reversal join operation as undoer on undoer.key = reversal.operation_key
		where reversal.root_key = root.key and not is_redo and undoer.key > ${after}), 0)`;
}

/** The columns of a `Change`, from `change_set` and the operation that wanted it, as `root`. */
export const CHANGE_COLUMNS = sql`change_set.seq, case when is_by_rules then 'rule' else root.origin end as origin,
	${milliseconds(sql`committed_at`)} as at,
	case when root.is_reverted or change_set.seq < root.stands_from
		then ${undoneAt(sql`change_set.operation_key`)} end as "undoneAt"`;

/** The same for an operation as a whole, as `root`. */
export const OPERATION_DATES = sql`
	${milliseconds(sql`coalesce((select min(committed_at) from change_set where operation_key = root.key), root.finished_at, now())`)} as at,
	case when root.is_reverted then ${undoneAt(sql`coalesce(
		(select max(operation_key) from reversal where root_key = root.key and is_redo), root.key)`)} end as "undoneAt"`;

/** Says which changes stand. A restore takes back a whole period, the undos in it included. */
export class Timeline {
	readonly #rewound: { to: number; at: number }[] = [];

	constructor(restores: (Dated & { to: number })[]) {
		for (const restore of restores.toSorted((first, second) => second.at - first.at))
			if (this.stands(restore)) this.#rewound.push(restore);
	}

	static async of({ db, tenantId }: Scope): Promise<Timeline> {
		return new Timeline(
			await selectJson(
				db,
				sql`select ${milliseconds(sql`(input ->> 'to')::timestamptz`)} as "to", ${OPERATION_DATES}
					from operation as root
					where tenant_id = ${tenantId} and kind = 'rewind' and status in ('running', 'done')`
			)
		);
	}

	stands({ at, undoneAt }: Dated): boolean {
		return !this.#isRewound(at) && (undoneAt === null || this.#isRewound(undoneAt));
	}

	/** `stands` in SQL, for a `change_set` and its `root`. */
	get changeStands(): RawBuilder<boolean> {
		const periods = this.#rewound
			.filter(({ to, at }) => to < at)
			.map(({ to, at }) => `(${to},${at})`);
		const isRewound = (time: RawBuilder<number>): RawBuilder<boolean> =>
			sql`${time}::bigint <@ ${`{${periods.join()}}`}::int8multirange`;
		return sql`not ${isRewound(milliseconds(sql`committed_at`))}
			and (not root.is_reverted and change_set.seq >= root.stands_from
				or ${isRewound(undoneAt(sql`change_set.operation_key`))})`;
	}

	#isRewound(time: number): boolean {
		return this.#rewound.some(({ to, at }) => time > to && time < at);
	}
}

/** By each of these operations, whether it stands. */
export async function standingOf(scope: Scope, keys: number[]): Promise<Map<number, boolean>> {
	if (keys.length === 0) return new Map();
	const timeline = await Timeline.of(scope);
	const rows = await selectJson<Dated & { key: number }>(
		scope.db,
		sql`select key, ${OPERATION_DATES} from operation as root where ${isAnyKey('key', keys)}`
	);
	return new Map(rows.map((row) => [row.key, timeline.stands(row)]));
}
