import type { InputOf } from '$lib/contract/requests';
import { counted, listed, quoted } from '$lib/contract/wording';
import { Plan } from '$lib/server/changes/plan';
import type { AtomicKind } from '$lib/server/operations/kind';
import { invalidField } from '$lib/server/platform/errors';
import {
	notActive,
	requireActive,
	requireNotBuiltin,
	requireOwnNames,
	requireSameSort
} from '../rules';
import { requireTag, requireTags, type StoredTag } from '../stored-tags';
import { handOverItems } from './hand-over';

export const mergeTags: AtomicKind<InputOf<'merge_tags'>> = {
	role: 'administrator',
	label: () => 'Merging tags',
	async propose(context, { source_ids, target_id }) {
		const target = await requireTag(context, target_id);
		// People select the whole group, survivor included.
		const sources = (await requireTags(context, source_ids)).filter(
			({ key }) => key !== target.key
		);
		requireMergeable(sources, target);
		await requireOwnNames(context, sources);

		const plan = new Plan();
		const { itemsByTag, resultingCount } = await handOverItems(context, plan, sources, target);
		for (const source of sources) {
			plan.link('removed', source.key, [...itemsByTag.of(source.key)]);
			plan.editTag(source, { status: 'merged', successor_key: target.key, aliases: [] });
		}
		const inherited = sources.flatMap(({ state }) => [state.text, ...state.aliases]);
		plan.editTag(target, { aliases: [...target.state.aliases, ...inherited] });

		const names = listed(sources.map(({ state }) => state.text));
		return {
			plans: [plan],
			tagKey: target.key,
			resultingCount,
			summary: ({ items_changed }) =>
				`Merged ${names} into ${quoted(target.state.text)} on ${counted(items_changed, 'item')}`
		};
	}
};

function requireMergeable(sources: StoredTag[], target: StoredTag): void {
	if (sources.length === 0) throw invalidField('target_id', 'A tag cannot be merged into itself.');
	requireNotBuiltin(target);
	requireActive(target);
	for (const source of sources) {
		requireNotBuiltin(source);
		if (source.state.status === 'merged') throw notActive(source);
		requireSameSort(source.state.text, target.state.text, 'target_id');
	}
}
