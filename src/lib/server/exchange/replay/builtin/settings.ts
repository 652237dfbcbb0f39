import { z } from 'zod';
import type { MsrSettings } from '$lib/contract/msr';
import type { Scope } from '$lib/server/platform/database';

/** History is never deleted, so by default all of it can be played. */
const DEFAULTS = {
	max_active_sessions: 5,
	max_playback_range: 3_650,
	earliest_valid_timestamp: new Date('1900-01-01T00:00:00Z')
};

export const moment = z.iso
	.datetime({ offset: true, error: 'Give a time such as 2026-01-31T09:00:00Z.' })
	.transform((text) => new Date(text));

const upTo = (most: number): z.ZodInt =>
	z.int(`Give a whole number from 1 to ${most}.`).min(1).max(most);

export const settingsChange = z
	.strictObject(
		{
			max_active_sessions: upTo(10_000),
			max_playback_range: upTo(36_500),
			earliest_valid_timestamp: moment
		},
		'Tagwright’s history has only max_active_sessions, max_playback_range and earliest_valid_timestamp.'
	)
	.partial();

export async function readSettings({ db, tenantId }: Scope): Promise<MsrSettings> {
	const stored = await db
		.selectFrom('replay_setting')
		.select(['max_active_sessions', 'max_playback_range', 'earliest_valid_timestamp'])
		.where('tenant_id', '=', tenantId)
		.executeTakeFirst();
	const settings = stored ?? DEFAULTS;
	return { ...settings, earliest_valid_timestamp: settings.earliest_valid_timestamp.toISOString() };
}

export async function changeSettings(
	scope: Scope,
	change: z.output<typeof settingsChange>
): Promise<MsrSettings> {
	const tenant = { tenant_id: scope.tenantId };
	await scope.db
		.insertInto('replay_setting')
		.values({ ...tenant, ...DEFAULTS, ...change })
		.onConflict((conflict) => conflict.column('tenant_id').doUpdateSet({ ...tenant, ...change }))
		.execute();
	return readSettings(scope);
}
