import type { Inspection } from '$lib/contract/source';
import type { MappingProposal, SourceTable } from '$lib/contract/source-mapping';
import { tagsById } from '$lib/server/library/tags/stored-tags';
import type { Remotes, Calling } from '../sync/remotes';
import { splitAddress } from '../connectors/postgres/address';
import { listTables, proposeMappings, tryMapping } from '../connectors/postgres/inspect';

export async function inspectDatabase(
	caller: Calling,
	remotes: Remotes,
	{ url, mapping }: Inspection
): Promise<MappingProposal[]> {
	const [login, context] = [loginAt(url), remotes.contextFor(caller)];
	const proposals = mapping
		? [await tryMapping(login, mapping, context)]
		: await proposeMappings(login, context);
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
	caller: Calling,
	remotes: Remotes,
	{ url }: Inspection
): Promise<SourceTable[]> {
	return listTables(loginAt(url), remotes.contextFor(caller));
}

function loginAt(address: string): { url: string; password: string | undefined } {
	const { shown, password } = splitAddress(address);
	return { url: shown, password };
}
