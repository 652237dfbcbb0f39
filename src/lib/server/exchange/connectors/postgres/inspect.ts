import type { MappingProposal, SourceMapping, SourceTable } from '$lib/contract/source-mapping';
import type { ConnectorContext } from '../connector';
import type { Login } from './address';
import { inTransaction, type Session } from './connection/session';
import { describe } from './propose/describe';
import { propose } from './propose/propose';
import { loadCatalogue, readableTables, type Catalogue } from './schema/catalogue';
import { resolve } from './schema/resolve';

/** Gives the likeliest mapping first. */
export function proposeMappings(
	login: Login,
	context: ConnectorContext
): Promise<MappingProposal[]> {
	return inspecting(login, context, propose);
}

/** The result's mapping is the one that will be used, with the caller's tenant. */
export function tryMapping(
	login: Login,
	mapping: SourceMapping,
	context: ConnectorContext
): Promise<MappingProposal> {
	return inspecting(login, context, async (session, catalogue) =>
		describe(session, await resolve(session, catalogue, mapping))
	);
}

export function listTables(login: Login, context: ConnectorContext): Promise<SourceTable[]> {
	return inspecting(login, context, async (_, catalogue) =>
		readableTables(catalogue).map(({ schema, name, columns }) => ({
			schema,
			table: name,
			columns: columns.map((column) => ({ name: column.name, type: column.shownType }))
		}))
	);
}

function inspecting<Result>(
	login: Login,
	context: ConnectorContext,
	look: (session: Session, catalogue: Catalogue) => Promise<Result>
): Promise<Result> {
	return inTransaction(login, context, 'read', async (session) => {
		const catalogue = await loadCatalogue(session);
		// The timeouts are short, because someone is waiting for the page.
		await session.control(`set local statement_timeout = '5s'; set local lock_timeout = '500ms'`);
		return look(session, catalogue);
	});
}
