import { expect, test } from 'vitest';
import { advance } from '$lib/features/replay/playback/pace';
import { endByActivity, nextWindowMs, recentStart } from '$lib/features/replay/playback/windows';
import { DAY, HOUR } from '$lib/features/replay/time';
import { EDITOR, openConsole } from '../support/app';

const span = (time, weight = 1) => ({ first: time, last: time, moments: 1, weight });

test('an idle day is crossed in under two seconds, and stops at the next change', () => {
	expect(advance(0, 2000, 1)).toBe(2000);
	expect(advance(0, 2000, 1, { from: 0, to: DAY })).toBe(DAY);
	expect(advance(0, 100, 1, { from: 0, to: 500 })).toBe(100);
});

test('a request takes a quiet week at once, and an import a batch at a time', () => {
	const week = { from: 0, to: 7 * DAY };
	expect(endByActivity([span(DAY), span(2 * DAY)], week)).toBe(week.to);
	expect(endByActivity([span(1000, 50_000), span(2000, 50_000)], week)).toBe(1998);
	expect(nextWindowMs(HOUR, 16 * 1024 ** 2, week)).toBe(HOUR / 4);
	expect(nextWindowMs(HOUR, 0, week)).toBe(4 * HOUR);
});

test('the default window holds the last week of changes, however long ago that was', () => {
	const start = recentStart([span(DAY), span(48 * DAY), span(50 * DAY)], { from: 0, to: 73 * DAY });
	expect(start).toBe(47.5 * DAY);
});

test('activity is told to support, for their own tenant, at the times of the changes', async () => {
	const api = await openConsole();
	const from = new Date().toISOString();
	await api.seed({ Closures: ['js'], Modules: ['javascript'] });
	const merge = await api.merge(['js'], 'javascript');
	const path = `/api/replay/activity?from=${from}&to=2999-01-01T00:00:00Z`;

	const { spans, operations } = await api.read(path);
	const at = Date.parse(merge.finished_at);
	expect(spans.at(-1)).toMatchObject({ first: at, last: at, moments: 1 });
	expect(operations.at(-1)).toMatchObject({ id: merge.id, summary: merge.summary, last: at });

	const outsider = await api
		.as({ id: 'other', name: 'Other', tenantId: 'other', roles: ['support'] })
		.read(path);
	expect(outsider.operations.map(({ id }) => id)).not.toContain(merge.id);
	expect(await api.as(EDITOR).send(path)).toMatchObject({ status: 403 });
	expect(await api.send('/api/replay/activity?from=soon')).toMatchObject({ status: 400 });
});
