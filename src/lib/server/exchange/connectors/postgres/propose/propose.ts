import type { MappingProposal, SourceMapping } from '$lib/contract/source-mapping';
import { AppError } from '$lib/server/platform/errors';
import { forbidden, SourceFailure } from '../connection/failures';
import type { Session } from '../connection/session';
import { readableTables, type Catalogue, type Table } from '../schema/catalogue';
import type { Plan } from '../schema/plan';
import { locate, resolve } from '../schema/resolve';
import { columnCandidates } from './columns';
import { withContent } from './content';
import { describe } from './describe';
import { linkCandidates } from './links';
import { tryProbe } from './probe';
import { References } from './references';
import { splitMapping, perOwner } from './split-mapping';
import { UNLIKELY } from './tag-ends';
import type { Candidate } from './vocabulary';

const MOST_CANDIDATES = 60;
const MOST_UNLIKELY = 5;
/** Above this score, a candidate's names say that it holds tags or labels, not just categories. */
const CLEAR = 65;
/** Up to this score, a candidate is more likely to be something else, such as a tag's followers. */
const DOUBTFUL = 60;
/** One owner's share of a proposal comes after every likely whole. */
const ONE_OWNER = UNLIKELY + 0.5;
/** After this long, no more candidates are tried, as long as one proposal is ready. */
const TIME_LIMIT_MS = 20_000;

/** If the tags were found but cannot be used, this throws the cause rather than offer something else. */
export async function propose(session: Session, catalogue: Catalogue): Promise<MappingProposal[]> {
	const deadline = Date.now() + TIME_LIMIT_MS;
	const tables = readableTables(catalogue);
	if (tables.length === 0 && catalogue.tables.length > 0) {
		throw forbidden(
			'This account may not read any table. Ask the database’s administrator to grant that, or use another account.'
		);
	}
	const ranked: { proposal: MappingProposal; score: number }[] = [];
	const refusals: { cause: AppError; score: number }[] = [];
	const plans: Plan[] = [];
	const hasTime = (): boolean => ranked.length === 0 || Date.now() < deadline;
	const offer = async (mapping: SourceMapping, score: number): Promise<Plan | undefined> => {
		const tried = await tryCandidate(session, catalogue, mapping);
		if (tried instanceof AppError) refusals.push({ cause: tried, score });
		if (!tried || tried instanceof AppError) return undefined;
		ranked.push({ proposal: tried.proposal, score });
		return tried.plan;
	};
	for (const { mapping, score } of await findCandidates(session, tables)) {
		if (!hasTime()) break;
		const parts = await tryProbe(session, () => splitMapping(session, catalogue, mapping));
		for (const part of parts ?? []) {
			const plan = hasTime() && (await offer(part, score));
			if (plan && score > DOUBTFUL) plans.push(plan);
		}
	}
	const [refusal] = refusals.filter(({ score }) => score > UNLIKELY);
	const hasOther = ranked.some(({ score }) => score > DOUBTFUL || score >= (refusal?.score ?? 0));
	if (refusal && !hasOther) throw refusal.cause;
	for (const plan of plans) {
		for (const owned of hasTime() ? await perOwner(session, plan) : []) {
			if (hasTime()) await offer(owned, ONE_OWNER);
		}
	}
	return ranked
		.sort(
			(a, b) =>
				rankOf(b.proposal, b.score) - rankOf(a.proposal, a.score) ||
				b.proposal.tagged_items - a.proposal.tagged_items
		)
		.map(({ proposal }) => proposal);
}

/** A proposal that no item uses comes after all the likely ones that are in use. */
function rankOf({ tagged_items }: MappingProposal, score: number): number {
	return tagged_items === 0 && score > UNLIKELY ? UNLIKELY + score / 4 : score;
}

async function findCandidates(session: Session, tables: Table[]): Promise<Candidate[]> {
	const references = new References(tables);
	const found: Candidate[] = [];
	for (const table of tables) {
		found.push(...(await linkCandidates(session, references, table)));
		found.push(...(await columnCandidates(session, table)));
	}
	const sorted = linksBeforeColumns(withoutTagTablesAsLinks(found)).sort(
		(a, b) => b.score - a.score
	);
	const likely = sorted.filter(({ score }) => score > UNLIKELY);
	return sorted.slice(0, Math.min(likely.length + MOST_UNLIKELY, MOST_CANDIDATES));
}

/** A tag table with an owner looks just like a link table of names. */
function withoutTagTablesAsLinks(candidates: Candidate[]): Candidate[] {
	const tagTables = new Set(
		candidates.flatMap(({ mapping: { tags }, score }) =>
			'table' in tags && score > UNLIKELY ? [keyOf(tags.table)] : []
		)
	);
	return candidates.filter(
		({ mapping: { tags } }) => !('links' in tags && tagTables.has(keyOf(tags.links)))
	);
}

/** Beside a table of tags, an item's column of them is a copy, or holds what others have said. */
function linksBeforeColumns(candidates: Candidate[]): Candidate[] {
	const linked = candidates.filter(
		({ mapping, score }) => 'links' in mapping.tags && score > CLEAR
	);
	return candidates.map(({ mapping, score }) => {
		const rival = linked.find((each) => keyOf(each.mapping.items) === keyOf(mapping.items));
		const isBehind = rival && !('links' in mapping.tags);
		return { mapping, score: isBehind ? Math.min(score, rival.score - 1) : score };
	});
}

function keyOf({ schema, table }: { schema: string; table: string }): string {
	return JSON.stringify([schema, table]);
}

/** Gives the cause if the checks refuse the mapping, and nothing if its tables could not be read. */
function tryCandidate(
	session: Session,
	catalogue: Catalogue,
	mapping: SourceMapping
): Promise<{ plan: Plan; proposal: MappingProposal } | AppError | undefined> {
	return tryProbe(session, async () => {
		try {
			const checked = await resolve(session, catalogue, mapping);
			const plan = locate(session, catalogue, await withContent(session, checked));
			return { plan, proposal: await describe(session, plan) };
		} catch (error) {
			if (error instanceof AppError && !(error instanceof SourceFailure)) return error;
			throw error;
		}
	});
}
