import { z } from 'zod';
import { searchText } from '$lib/contract/fields';
import type { ChangeEvent } from '$lib/contract/msr';
import { databaseTime } from '$lib/server/engine/changes/clock';
import type { Acting } from '$lib/server/platform/actor';
import { AppError } from '$lib/server/platform/errors';
import { parseQuery } from '$lib/server/platform/http';
import { eventsBetween } from '../history/events';
import { stateAt } from '../history/state';
import { requireSession } from './sessions';
import { moment, readSettings } from './settings';

const DAY_MS = 86_400_000;
/** A caller's clock may run a little ahead of the database's. Such a moment is waited for. */
const CLOCK_SKEW_MS = 2_000;

/** In a query string, an offset's unescaped plus sign arrives as a space. */
const time = z
	.string()
	.overwrite((text) => text.replace(' ', '+'))
	.pipe(moment);
const tableFilter = z.object({
	filter_tables: searchText
		.transform((names) => names.split(',').map((name) => name.trim()))
		.optional(),
	filter_min_timestamp: time.optional()
});
const stateQuery = tableFilter.extend({ timestamp: time.optional() });
const eventsQuery = tableFilter.extend({ start: time, end: time });

interface Range {
	earliest: Date;
	now: Date;
	lengthMs: number;
}

async function playableRange(context: Acting): Promise<Range> {
	await requireSession(context);
	const { max_playback_range, earliest_valid_timestamp } = await readSettings(context);
	const now = await databaseTime(context);
	const lengthMs = max_playback_range * DAY_MS;
	return {
		earliest: new Date(Math.max(+now - lengthMs, Date.parse(earliest_valid_timestamp))),
		now,
		lengthMs
	};
}

function requireWithin({ earliest, now }: Range, time: Date): void {
	if (time >= earliest && +time <= +now + CLOCK_SKEW_MS) return;
	const message = `History can be played from ${earliest.toISOString()} to ${now.toISOString()}.`;
	throw new AppError('TIMESTAMP_OUT_OF_RANGE', {}, [{ message }]);
}

export async function readState(context: Acting, url: URL): Promise<AsyncGenerator<ChangeEvent[]>> {
	const { timestamp, ...filter } = parseQuery(stateQuery, url);
	const range = await playableRange(context);
	if (timestamp) requireWithin(range, timestamp);
	return stateAt(context, timestamp ?? range.now, filter);
}

/** A window may reach into the future, as a player's does near the present. It ends at now. */
export async function readEvents(
	context: Acting,
	url: URL
): Promise<AsyncGenerator<ChangeEvent[]>> {
	const { start, end, ...filter } = parseQuery(eventsQuery, url);
	const range = await playableRange(context);
	if (end < start || +end - +start > range.lengthMs) throw new AppError('INVALID_PLAYBACK_WINDOW');
	requireWithin(range, start);
	const until = +end <= +range.now + CLOCK_SKEW_MS ? end : range.now;
	return eventsBetween(context, start, until, filter);
}
