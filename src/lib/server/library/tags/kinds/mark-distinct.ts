import type { InputOf } from '$lib/contract/requests';
import { listed } from '$lib/contract/wording';
import { readDecisions } from '$lib/server/engine/changes/decisions';
import { Plan } from '$lib/server/engine/changes/plan';
import { CURATION_KIND, type Kind } from '$lib/server/engine/operations/kind';
import { invalidField } from '$lib/server/platform/errors';
import { distinction } from '../distinct';
import { requireTags } from '../stored-tags';

export const markDistinct: Kind<InputOf<'mark_distinct'>> = {
	...CURATION_KIND,
	label: () => 'Marking tags as not the same',
	async plan(context, { tag_ids }) {
		const tags = await requireTags(context, tag_ids);
		if (tags.length < 2) throw invalidField('tag_ids', 'Choose at least two tags.');
		const names = tags.flatMap((tag, at) =>
			tags.slice(0, at).map(({ key }) => distinction(key, tag.key))
		);
		const known = await readDecisions(context, names);

		const plan = new Plan();
		// A mark that is there already is logged too, or undoing the earlier one would lose this one.
		for (const name of names)
			plan.decisions.push({ name, before: known.get(name) ?? null, after: true });
		return {
			plans: [plan],
			summary: () => `Marked ${listed(tags.map(({ state }) => state.text))} as not the same`
		};
	}
};
