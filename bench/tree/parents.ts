import type { Api } from '../../e2e/support/api';
import type { SuggestedParent, TreeTag } from '../../src/lib/contract/tag';

const FOLDS = 5;

/** Hides each fifth of a vocabulary's parents in turn, and says how often the suggested one is right. */
export async function scoreParents(api: Api): Promise<string> {
	const placed = (await api.get<TreeTag[]>('/api/tags/tree')).filter(({ parent_id }) => parent_id);
	const parents = new Map(placed.map(({ id, parent_id }) => [id, parent_id]));
	const suggestions: SuggestedParent[] = [];
	for (let fold = 0; fold < FOLDS; fold++) {
		const tag_ids = placed.filter((_, at) => at % FOLDS === fold).map(({ id }) => id);
		const hiding = await api.operate({ kind: 'set_parent', tag_ids, parent_id: null });
		for (let at = 0; at < tag_ids.length; at += 1_000) {
			const body = { tag_ids: tag_ids.slice(at, at + 1_000) };
			suggestions.push(...(await api.post<SuggestedParent[]>('/api/tags/suggest-parents', body)));
		}
		await api.operate({ kind: 'undo', operation_id: hiding.id });
	}
	const right = suggestions.filter(
		({ tag_id, parent }) => parents.get(tag_id) === parent.id
	).length;
	const share = Math.round((100 * right) / suggestions.length);
	return `Of ${placed.length} hidden parents, ${suggestions.length} got a suggestion, and ${right} (${share}%) were right.`;
}
