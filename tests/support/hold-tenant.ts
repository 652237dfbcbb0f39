import { onTestFinished } from 'vitest';
import { lockUntilCommit } from '$lib/server/platform/database';

/** Keeps the tenant's operations waiting, as a long one would, until the result is called. */
export function holdTenant({ app, actor }) {
	return new Promise((held) => {
		void app.db.transaction().execute(async (transaction) => {
			await lockUntilCommit(transaction, `tenant ${actor.tenantId}`);
			await new Promise((release) => {
				onTestFinished(release);
				held(release);
			});
		});
	});
}
