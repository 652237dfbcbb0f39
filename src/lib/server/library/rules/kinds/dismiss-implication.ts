import type { InputOf } from '$lib/contract/requests';
import { quoted } from '$lib/contract/wording';
import { readDecisions } from '$lib/server/engine/changes/decisions';
import { Plan } from '$lib/server/engine/changes/plan';
import { CURATION_KIND, type Kind } from '$lib/server/engine/operations/kind';
import { requireTag } from '$lib/server/library/tags/stored-tags';
import { dismissal } from '../dismissals';

export const dismissImplication: Kind<InputOf<'dismiss_implication'>> = {
	...CURATION_KIND,
	label: () => 'Dismissing a suggested rule',
	async plan(context, { tag_id, implied_id }) {
		const [tag, implied] = [
			await requireTag(context, tag_id),
			await requireTag(context, implied_id)
		];
		const name = dismissal(tag.key, implied.key);
		const known = await readDecisions(context, [name]);
		const plan = new Plan();
		// A second dismissal is logged too, or undoing the first would lose it.
		plan.decisions.push({ name, before: known.get(name) ?? null, after: true });
		return {
			plans: [plan],
			summary: () =>
				`Dismissed the suggestion that ${quoted(tag.state.text)} implies ${quoted(implied.state.text)}`
		};
	}
};
