export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** Times are milliseconds since 1970. */
export interface Period {
	from: number;
	to: number;
}

export function iso(time: number): string {
	return new Date(time).toISOString();
}

export function clamp(time: number, { from, to }: Period): number {
	return Math.min(Math.max(time, from), to);
}

const format = (options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat =>
	new Intl.DateTimeFormat(undefined, options);

export const clockTime = format({ timeStyle: 'medium' });
export const weekday = format({
	weekday: 'short',
	day: 'numeric',
	month: 'short',
	year: 'numeric'
});
export const dayAndTime = format({
	day: 'numeric',
	month: 'short',
	hour: 'numeric',
	minute: '2-digit'
});
