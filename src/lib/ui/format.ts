const numbers = new Intl.NumberFormat('en');
const moments = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'medium' });
const times = new Intl.DateTimeFormat(undefined, { timeStyle: 'medium' });
const days = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium' });
const monthDays = new Intl.DateTimeFormat(undefined, { month: 'short', day: 'numeric' });
const distances = new Intl.RelativeTimeFormat('en');

export function formatNumber(value: number): string {
	return numbers.format(value);
}

export function formatMoment(time: string): string {
	return moments.format(new Date(time));
}

export function formatTime(time: string): string {
	return times.format(new Date(time));
}

export function formatDate(time: string): string {
	return days.format(new Date(time));
}

/** A date without its year. */
export function formatDay(time: string): string {
	return monthDays.format(new Date(time));
}

/** "5 minutes ago" for a week, and the date from then on. */
export function formatAge(time: string, now: number): string {
	const minutes = Math.floor((now - Date.parse(time)) / 60_000);
	const hours = Math.floor(minutes / 60);
	if (minutes < 1) return 'just now';
	if (hours < 1) return distances.format(-minutes, 'minute');
	if (hours < 24) return distances.format(-hours, 'hour');
	if (hours < 24 * 7) return distances.format(-Math.floor(hours / 24), 'day');
	return formatDate(time);
}

export function formatBytes(bytes: number): string {
	const [size, unit] = bytes < 1024 ** 2 ? [bytes / 1024, 'KB'] : [bytes / 1024 ** 2, 'MB'];
	return `${formatNumber(Math.ceil(size * 10) / 10)}\u00a0${unit}`;
}

/** "Asia/Singapore (GMT+8)", with the offset that held at that time. */
export function zoneAt(time: number): string {
	const offsets = new Intl.DateTimeFormat(undefined, { timeZoneName: 'shortOffset' });
	const { timeZone } = offsets.resolvedOptions();
	const offset = offsets.formatToParts(time).find(({ type }) => type === 'timeZoneName')?.value;
	return timeZone === 'UTC' ? timeZone : `${timeZone.replaceAll('_', ' ')} (${offset})`;
}

/** The value of a `datetime-local` field. */
export function toLocalField(time: number): string {
	return new Date(time - new Date(time).getTimezoneOffset() * 60_000).toISOString().slice(0, 19);
}

/** The same moment, written with this browser's offset in place of Z. */
export function withLocalOffset(time: string): string {
	const minutes = -new Date(time).getTimezoneOffset();
	const offset = new Date(Math.abs(minutes) * 60_000).toISOString().slice(11, 16);
	const local = new Date(Date.parse(time) + minutes * 60_000).toISOString();
	return minutes ? local.replace('Z', `${minutes < 0 ? '-' : '+'}${offset}`) : local;
}
