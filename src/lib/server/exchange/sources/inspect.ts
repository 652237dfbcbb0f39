import type { Inspection } from '$lib/contract/source';
import type { MappingProposal, SourceTable } from '$lib/contract/source-mapping';
import { tagsById } from '$lib/server/library/tags/stored-tags';
import type { Scope } from '$lib/server/platform/database';
import type { Connector, Visitor } from './connector';
import { splitAddress } from './postgres/address';
import { listTables, proposeMappings, tryMapping } from './postgres/inspect';

export async function inspectDatabase(
	caller: Scope & Visitor,
	connector: Connector,
	{ url, mapping }: Inspection
): Promise<MappingProposal[]> {
	const [login, visit] = [loginAt(url), connector.visit(caller)];
	const proposals = mapping
		? [await tryMapping(login, mapping, visit)]
		: await proposeMappings(login, visit);
	const withIds = proposals
		.filter(({ mapping }) => mapping.tags.layout === 'tag_ids')
		.flatMap(({ sample }) => sample);
	const known = await tagsById(
		caller,
		withIds.flatMap(({ tags }) => tags)
	);
	for (const item of withIds) item.tags = item.tags.map((id) => known.get(id)?.state.text ?? id);
	return proposals;
}

export function tablesOf(
	caller: Visitor,
	connector: Connector,
	{ url }: Inspection
): Promise<SourceTable[]> {
	return listTables(loginAt(url), connector.visit(caller));
}

function loginAt(address: string): { url: string; password: string | undefined } {
	const { shown, password } = splitAddress(address);
	return { url: shown, password };
}
