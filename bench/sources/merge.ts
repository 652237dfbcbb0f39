import type { Api } from '../../e2e/support/api';
import type { Operation } from '../../src/lib/contract/operation';
import type { Tag } from '../../src/lib/contract/tag';

/** Merges the most used tag into the next. */
export async function mergeMostUsed(
	api: Api
): Promise<{ merge: Operation; source: Tag; target: Tag }> {
	const [source, target] = await api.get<Tag[]>('/api/tags?size=2&system=false');
	const merge = await api.operate({
		kind: 'merge_tags',
		source_ids: [source.id],
		target_id: target.id
	});
	return { merge, source, target };
}
