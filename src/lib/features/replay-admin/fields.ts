import type { MsrSettings } from '$lib/contract/msr';
import { toLocalField } from '$lib/ui/format';

export type SettingName = keyof MsrSettings;

export interface SettingField {
	name: SettingName;
	label: string;
	hint: string;
	kind: 'whole' | 'decimal' | 'time' | 'cron';
	unit?: string;
	/** Some deployments keep these read-only. */
	isTuning?: boolean;
}

export const FIELDS: SettingField[] = [
	{
		name: 'max_active_sessions',
		label: 'Session limit',
		hint: 'How many people can replay at once. Lowering it does not end active sessions.',
		kind: 'whole',
		unit: 'sessions'
	},
	{
		name: 'max_playback_range',
		label: 'Playback range',
		hint: 'How far back from now history can be played.',
		kind: 'whole',
		unit: 'days'
	},
	{
		name: 'earliest_valid_timestamp',
		label: 'Earliest time',
		hint: 'Nothing before it can be played. Leave it empty for no limit.',
		kind: 'time',
		unit: Intl.DateTimeFormat().resolvedOptions().timeZone
	},
	{
		name: 'data_retention_cron_expression',
		label: 'Clean-up schedule',
		hint: 'When MSR deletes history older than the playback range, as a cron expression.',
		kind: 'cron'
	},
	{
		name: 'query_work_mem_mb',
		label: 'Query memory',
		hint: 'Recommended: 64 to 2,048. A higher value sorts faster, but uses more memory for each connection.',
		kind: 'whole',
		unit: 'MB',
		isTuning: true
	},
	{
		name: 'columnstore_compression_age_days',
		label: 'Compress after',
		hint: 'Recommended: 1 to 30. A lower value saves storage, but adds background work.',
		kind: 'whole',
		unit: 'days',
		isTuning: true
	},
	{
		name: 'cagg_refresh_interval_hours',
		label: 'Refresh aggregates every',
		hint: 'Recommended: 0.25 to 24. A lower value keeps data more up to date, but adds load on the database.',
		kind: 'decimal',
		unit: 'hours',
		isTuning: true
	},
	{
		name: 'cagg_refresh_lag_days',
		label: 'Refresh lag',
		hint: 'Recommended: 0 to 7. Data newer than this is left out of the aggregates.',
		kind: 'decimal',
		unit: 'days',
		isTuning: true
	}
];

const NO_EARLIEST = '1900-01-01T00:00:00Z';
const NUMBER = { whole: /^0*[1-9]\d{0,8}$/, decimal: /^(\d{1,9}(\.\d*)?|\.\d+)$/ };

/** A stored value as its input shows it. A time is local, to the second. */
export function textOf({ kind }: SettingField, value: string | number | undefined): string {
	if (kind !== 'time') return String(value ?? '');
	const time = new Date(value ?? NO_EARLIEST);
	if (!(time.getFullYear() > 1900)) return '';
	return toLocalField(+time).replace(/:00$/, '');
}

/** `text` must have no problem. */
export function valueOf({ kind }: SettingField, text: string): string | number {
	if (kind === 'cron') return text.trim();
	if (kind !== 'time') return Number(text);
	return text ? new Date(text).toISOString().replace('.000', '') : NO_EARLIEST;
}

/** The recommended ranges are advice, and the source has the last word on a schedule. */
export function problemWith({ kind }: SettingField, text: string): string | undefined {
	switch (kind) {
		case 'whole':
			return NUMBER.whole.test(text.trim()) ? undefined : 'Give a whole number, 1 or more.';
		case 'decimal':
			return NUMBER.decimal.test(text.trim()) ? undefined : 'Give a number, such as 1 or 0.5.';
		case 'time':
			return !text || Date.parse(text) <= Date.now() ? undefined : 'Choose a time in the past.';
		case 'cron':
			return /^(@\w.*|\S+(\s+\S+){4})$/.test(text.trim())
				? undefined
				: 'Give five parts: minute, hour, day, month and weekday, such as 0 2 * * *.';
	}
}
