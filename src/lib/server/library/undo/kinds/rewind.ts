import { sql } from 'kysely';
import type { InputOf } from '$lib/contract/requests';
import { databaseTime, latestSeq } from '$lib/server/engine/changes/clock';
import { CURATION } from '$lib/server/engine/changes/check-options';
import { underWay } from '$lib/server/engine/changes/operation-rows';
import type { Kind, PlanContext } from '$lib/server/engine/operations/kind';
import { selectJson, selectValue } from '$lib/server/platform/database';
import { invalidField } from '$lib/server/platform/errors';
import { lastSeqAt } from '../log/restores';
import { isHeavy, nextRange, SPAN, type Span } from '../log/spans';
import { throwAsBlocked } from '../planning/blockers';
import { PendingChanges } from '../planning/pending-changes';
import { inStages, waitsForItems, type Pass, type Cursor } from '../planning/stages';
import { rewindItems } from '../rewind/items';
import { isWithin, type Period } from '../rewind/period';
import { removeNewerTags, reviveOlderTags, rewindTagEdits } from '../rewind/tags';

/** A browser's clock may run a little ahead of the database's. */
const CLOCK_SLACK_MS = 5_000;
const MOMENT = new Intl.DateTimeFormat('en-GB', {
	dateStyle: 'medium',
	timeStyle: 'medium',
	timeZone: 'UTC'
});

/** By the clock of whoever asked, which the offset in their request gives. */
function momentInWords(time: string): string {
	const [offset] = /[+-]\d\d:\d\d$/.exec(time) ?? [];
	const clock = MOMENT.format(new Date(offset ? time.replace(offset, 'Z') : time));
	return `${clock} ${offset ? `GMT${offset.replace(/(?<=^.)0|:00$/g, '')}` : 'UTC'}`;
}

interface RewindCursor {
	period: Period;
	place: Cursor;
}

/** Plans the difference between now and then, so it is undone and redone as any other change is. */
export const rewind: Kind<InputOf<'rewind'>> = {
	role: 'administrator',
	origin: 'restore',
	checkOptions: CURATION,
	redo: { from: 'log', createsTags: () => false },
	label: ({ to }) => `Restoring tags and items to ${momentInWords(to)}`,
	async plan(context, { to }, resumed) {
		const at = resumed?.at as RewindCursor | undefined;
		const period = at?.period ?? (await periodSince(context, new Date(to)));
		const spans = await selectJson<Span>(
			context.db,
			sql`select ${SPAN} from change_set where ${isWithin(context, period)}`
		);
		const inParts = !!context.operation && isHeavy(spans);
		const { plans, rest } = inStages([rewindPass(context, period, spans)], inParts, at?.place);
		return {
			plans,
			rest() {
				const next = rest();
				return next && { at: { period, place: next.at } };
			},
			...(inParts && { total: await countItems(context, period) }),
			summary: () => `Restored tags and items to ${momentInWords(to)}`
		};
	}
};

async function periodSince(context: PlanContext, time: Date): Promise<Period> {
	if (+time > +(await databaseTime(context)) + CLOCK_SLACK_MS)
		throw invalidField('to', 'That time is in the future. Choose one in the past.');
	const halfDone = await context.db
		.selectFrom('operation')
		.selectAll()
		.where('tenant_id', '=', context.tenantId)
		.where('status', '=', 'running')
		.where('bookmark', 'is not', null)
		.executeTakeFirst();
	if (halfDone) throw underWay(halfDone);
	const after = await selectValue(context.db, lastSeqAt(context.tenantId, time));
	return { after, until: await latestSeq(context) };
}

/** For the progress bar. An item that several operations changed is counted for each. */
function countItems(context: PlanContext, period: Period): Promise<number> {
	const total = sql<number>`(select coalesce(sum((result ->> 'items_changed')::int), 0) from operation
		where key in (select operation_key from change_set where ${isWithin(context, period)}))`;
	return selectValue(context.db, total);
}

function rewindPass(context: PlanContext, period: Period, spans: Span[]): Pass {
	const changes = new PendingChanges(context, {
		rootKey: undefined,
		checkOptions: CURATION,
		explain: (error) => throwAsBlocked(context, error)
	});
	return {
		changes,
		mustStayAtomic: () => waitsForItems(changes),
		stages: [
			() => rewindTagEdits(changes, period),
			(from) => reviveOlderTags(changes, period, from),
			async function* (from) {
				const range = nextRange(spans, from);
				if (range) yield* rewindItems(changes, period, range);
				return range && range[1] + 1;
			},
			(from) => removeNewerTags(changes, period, from)
		]
	};
}
