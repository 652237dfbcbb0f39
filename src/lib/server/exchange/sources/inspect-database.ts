import type { Inspection } from '$lib/contract/source';
import type { MappingProposal, SourceTable } from '$lib/contract/source-mapping';
import { tagsById } from '$lib/server/library/tags/stored-tags';
import { invalidField } from '$lib/server/platform/errors';
import { requireOwnSource } from '../sync/stored-source';
import type { Remotes, SourceCallContext } from '../sync/remotes';
import { splitAddress, type Login } from '../connectors/postgres/address';
import { listTables, proposeMappings, tryMapping } from '../connectors/postgres/inspect';

export async function inspectDatabase(
	caller: SourceCallContext,
	remotes: Remotes,
	request: Inspection
): Promise<MappingProposal[]> {
	const { mapping } = request;
	const [login, context] = [await loginFor(caller, remotes, request), remotes.contextFor(caller)];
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

export async function tablesOf(
	caller: SourceCallContext,
	remotes: Remotes,
	request: Inspection
): Promise<SourceTable[]> {
	return listTables(await loginFor(caller, remotes, request), remotes.contextFor(caller));
}

async function loginFor(
	caller: SourceCallContext,
	remotes: Remotes,
	{ kind, url, source_id }: Inspection
): Promise<Login> {
	if (url) return splitAddress(url);
	if (!source_id) throw invalidField('url', 'Give an address.');
	const source = await requireOwnSource(caller, source_id);
	if (source.kind !== kind) throw invalidField('source_id', 'That source is not a database.');
	return { url: source.settings.url!, password: await remotes.passwords.read(caller.db, source) };
}
