import type { SourceMapping } from '$lib/contract/source-mapping';
import type { Remote, Visit } from '../remote';
import type { Login } from './address';
import { inTransaction, type Session } from './connection/session';
import { holdTables } from './read/hold-tables';
import { createReader } from './read/reader';
import { loadCatalogue } from './schema/catalogue';
import type { Plan } from './schema/plan';
import { resolve } from './schema/resolve';
import { createWriter, whyNotEdits } from './write/writer';

export function postgresRemote(login: Login, mapping: SourceMapping, visit: Visit): Remote {
	// Each time, because the application's tables may have changed since the mapping was made.
	const planIn = async (session: Session): Promise<Plan> =>
		resolve(session, await loadCatalogue(session), mapping);
	return {
		isAtomic: true,
		batchSize: 20_000,
		read: (work) =>
			inTransaction(login, visit, 'read', async (session) => {
				await holdTables(session, mapping);
				const plan = await planIn(session);
				return work({
					...createReader(session, plan),
					whyNotEdits: (edits) => whyNotEdits(session, plan, edits)
				});
			}),
		write: (work) =>
			inTransaction(login, visit, 'write', async (session) =>
				work(await createWriter(session, await planIn(session)))
			)
	};
}
