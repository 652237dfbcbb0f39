import { recordId } from '$lib/contract/fields';
import { z } from '$lib/contract/zod';
import type { Params } from '$lib/shared/api/client';
import { urlState } from '$lib/shared/navigation/url-state';

const HOUR_MS = 3_600_000;

export const PERIODS = [
	{ value: '', label: 'Any time' },
	{ value: '1', label: 'Last hour' },
	{ value: '24', label: 'Last 24 hours' },
	{ value: '168', label: 'Last 7 days' },
	{ value: 'day', label: 'On a day…' }
];

export type Filters = Record<'person' | 'code' | 'hours' | 'day', string>;

export function readFilters(): Filters {
	return {
		person: urlState.get('person', recordId),
		code: urlState.get('code', recordId),
		hours: urlState.oneOf('hours', PERIODS),
		day: urlState.get('day', z.iso.date())
	};
}

export function clearFilters(): void {
	urlState.setFilter({ person: '', code: '', hours: '', day: '' });
}

/** A day means the reader's day; the server takes moments. */
export function filterParams({ person, code, hours, day }: Filters): Params {
	if (day) {
		const at = (time: string): string | null => new Date(`${day}T${time}`).toJSON();
		return { person, code, from: at('00:00:00'), to: at('23:59:59.999') };
	}
	return { person, code, from: hours && new Date(Date.now() - +hours * HOUR_MS).toJSON() };
}
