import { toLocalField } from '$lib/ui/format';

// The address holds a day, which means the reader's day, or a moment, which is the same for everyone.

export type Bound = 'from' | 'to';

/** The values of a date field and a time field. Without a time, the whole day is meant. */
export interface BoundFields {
	day: string;
	time: string;
}

const DAY = /^\d{4}-\d\d-\d\d$/;
const MINUTE_MS = 60_000;

/** What the server takes, or null for an address that cannot be read. */
export function momentOf(bound: Bound, addressed: string): string | null {
	if (DAY.test(addressed))
		return new Date(`${addressed}T${bound === 'from' ? '00:00' : '23:59:59.999'}`).toJSON();
	return DAY.test(addressed.slice(0, 10)) ? new Date(addressed).toJSON() : null;
}

export function fieldsOf(bound: Bound, addressed: string): BoundFields {
	const moment = momentOf(bound, addressed);
	if (!moment) return { day: '', time: '' };
	const local = toLocalField(Date.parse(moment));
	return { day: local.slice(0, 10), time: DAY.test(addressed) ? '' : local.slice(11, 16) };
}

/** The end of a range includes the whole of its minute. */
export function addressOf(bound: Bound, { day, time }: BoundFields): string {
	if (!day || !time) return day;
	return new Date(`${day}T${time}${bound === 'to' ? ':59.999' : ''}`).toJSON();
}

export function today(): string {
	return toLocalField(Date.now()).slice(0, 10);
}

/** On a whole minute, so that the fields show exactly what is filtered. */
export function minutesAgo(minutes: number): string {
	return new Date((Math.floor(Date.now() / MINUTE_MS) - minutes) * MINUTE_MS).toJSON();
}
