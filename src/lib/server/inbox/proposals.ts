import type { RowOfSort } from '$lib/contract/inbox';
import {
	countProposals,
	hasStatus,
	readProposals
} from '$lib/server/library/proposals/stored-proposals';
import type { Scope } from '$lib/server/platform/database';
import type { Section } from './section';

/** Oldest first, since a later one may build on it. */
export async function openProposals(scope: Scope): Promise<Section<RowOfSort<'proposal'>>> {
	return {
		total: await countProposals(scope, hasStatus('open')),
		async read(range) {
			const proposals = await readProposals(scope, hasStatus('open'), { ...range, order: 'asc' });
			return proposals.map((proposal) => ({
				sort: 'proposal',
				id: `proposal ${proposal.id}`,
				proposal
			}));
		}
	};
}
