import type { MappingProposal, SourceMapping } from '$lib/contract/source-mapping';
import { forbidden } from '../connection/failures';
import type { Session } from '../connection/session';
import { readableTables, type Catalogue, type Table } from '../schema/catalogue';
import { resolve } from '../schema/resolve';
import { columnCandidates } from './columns';
import { describe } from './describe';
import { perOwner, perTenant } from './divisions';
import { linkCandidates } from './links';
import { unlessItFails } from './probe';
import { References } from './references';
import { UNLIKELY } from './tag-ends';
import type { Candidate } from './vocabulary';

const MOST_PROPOSALS = 60;
const MOST_UNLIKELY = 5;
/** After this, the proposals that are ready are enough. */
const PATIENCE_MS = 20_000;

export async function propose(session: Session, catalogue: Catalogue): Promise<MappingProposal[]> {
	const deadline = Date.now() + PATIENCE_MS;
	const tables = readableTables(catalogue);
	if (tables.length === 0 && catalogue.tables.length > 0) {
		throw forbidden(
			'This account may not read any table. Ask the database’s administrator to grant that, or use another account.'
		);
	}
	const ranked: { proposal: MappingProposal; rank: number }[] = [];
	for (const { mapping, score } of await findCandidates(session, tables)) {
		if (ranked.length >= MOST_PROPOSALS || (ranked.length > 0 && Date.now() > deadline)) break;
		for (const ofTenant of await perTenant(session, tables, mapping)) {
			for (const proposal of await proposalsFor(session, catalogue, ofTenant)) {
				const isIdle = proposal.tagged_items === 0;
				ranked.push({ proposal, rank: isIdle && score > UNLIKELY ? UNLIKELY + score / 4 : score });
			}
		}
	}
	return ranked
		.sort((a, b) => b.rank - a.rank || b.proposal.tagged_items - a.proposal.tagged_items)
		.slice(0, MOST_PROPOSALS)
		.map(({ proposal }) => proposal);
}

async function findCandidates(session: Session, tables: Table[]): Promise<Candidate[]> {
	const references = new References(tables);
	const found: Candidate[] = [];
	for (const table of tables) {
		found.push(...(await linkCandidates(session, references, table)));
		found.push(...(await columnCandidates(session, table)));
	}
	const sorted = withoutTagTablesAsLinks(found).sort((a, b) => b.score - a.score);
	const likely = sorted.filter(({ score }) => score > UNLIKELY);
	return sorted.slice(0, likely.length + MOST_UNLIKELY);
}

/** A tag table with an owner looks just like a link table of names. */
function withoutTagTablesAsLinks(candidates: Candidate[]): Candidate[] {
	const keyOf = ({ schema, table }: { schema: string; table: string }): string =>
		JSON.stringify([schema, table]);
	const tagTables = new Set(
		candidates.flatMap(({ mapping: { tags }, score }) =>
			'table' in tags && score > UNLIKELY ? [keyOf(tags.table)] : []
		)
	);
	return candidates.filter(
		({ mapping: { tags } }) => !('links' in tags && tagTables.has(keyOf(tags.links)))
	);
}

async function proposalsFor(
	session: Session,
	catalogue: Catalogue,
	mapping: SourceMapping
): Promise<MappingProposal[]> {
	const proposals = await unlessItFails(session, async () => {
		const plan = await resolve(session, catalogue, mapping);
		const described: MappingProposal[] = [];
		for (const owned of await perOwner(session, plan)) {
			described.push(await describe(session, await resolve(session, catalogue, owned)));
		}
		return described.length > 0 ? described : [await describe(session, plan)];
	});
	return proposals ?? [];
}
