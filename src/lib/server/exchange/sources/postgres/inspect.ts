import type { MappingProposal, SourceMapping, SourceTable } from '$lib/contract/source-mapping';
import type { Visit } from '../remote';
import type { Login } from './address';
import { inTransaction, type Session } from './connection/session';
import { describe } from './propose/describe';
import { propose } from './propose/propose';
import { loadCatalogue, readableTables, type Catalogue } from './schema/catalogue';
import { resolve } from './schema/resolve';

/** The best first. */
export function proposeMappings(login: Login, visit: Visit): Promise<MappingProposal[]> {
	return inspecting(login, visit, propose);
}

/** Its mapping is the one that will be used, with the caller's tenant. */
export function tryMapping(
	login: Login,
	mapping: SourceMapping,
	visit: Visit
): Promise<MappingProposal> {
	return inspecting(login, visit, async (session, catalogue) =>
		describe(session, await resolve(session, catalogue, mapping))
	);
}

export function listTables(login: Login, visit: Visit): Promise<SourceTable[]> {
	return inspecting(login, visit, async (_, catalogue) =>
		readableTables(catalogue).map(({ schema, name, columns }) => ({
			schema,
			table: name,
			columns: columns.map((column) => ({ name: column.name, type: column.shownType }))
		}))
	);
}

function inspecting<Result>(
	login: Login,
	visit: Visit,
	look: (session: Session, catalogue: Catalogue) => Promise<Result>
): Promise<Result> {
	return inTransaction(login, visit, 'read', async (session) => {
		const catalogue = await loadCatalogue(session);
		// Someone is waiting for the page.
		await session.control(`set local statement_timeout = '5s'; set local lock_timeout = '500ms'`);
		return look(session, catalogue);
	});
}
