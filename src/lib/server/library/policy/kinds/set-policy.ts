import { distinctNames } from '$lib/contract/names';
import type { Policy } from '$lib/contract/policy';
import type { InputOf } from '$lib/contract/requests';
import { counted, listed } from '$lib/contract/wording';
import { readDecisions } from '$lib/server/engine/changes/decisions';
import { Plan } from '$lib/server/engine/changes/plan';
import { CURATION_KIND, type Kind } from '$lib/server/engine/operations/kind';
import { POLICY, readPolicy } from '../policy';

const WHO_CREATES: Record<Policy['creation'], string> = {
	editors: 'any editor creates tags',
	review: 'editors’ new tags are reviewed',
	administrators: 'only administrators create tags'
};

export const setPolicy: Kind<InputOf<'set_policy'>> = {
	...CURATION_KIND,
	label: () => 'Changing the policy',
	async plan(context, input) {
		const before = await readPolicy(context);
		const {
			creation = before.creation,
			blocked_names = before.blocked_names,
			most_tags_per_item = before.most_tags_per_item
		} = input;
		const after = { creation, blocked_names: distinctNames(blocked_names), most_tags_per_item };

		const plan = new Plan();
		const changes = describe(before, after);
		if (changes)
			plan.decide(POLICY, (await readDecisions(context, [POLICY])).get(POLICY) ?? null, after);
		return {
			plans: [plan],
			summary: () => (changes ? `Changed the policy: ${changes}` : 'Left the policy as it was')
		};
	}
};

function describe(before: Policy, after: Policy): string {
	const missingFrom = ({ blocked_names }: Policy, names: string[]): string[] => {
		const held = new Set(blocked_names);
		return names.filter((name) => !held.has(name));
	};
	const blocked = missingFrom(before, after.blocked_names);
	const unblocked = missingFrom(after, before.blocked_names);
	const most = after.most_tags_per_item;
	return [
		before.creation !== after.creation && WHO_CREATES[after.creation],
		blocked.length > 0 && `blocked ${listed(blocked)}`,
		unblocked.length > 0 && `unblocked ${listed(unblocked)}`,
		before.most_tags_per_item !== most &&
			(most ? `at most ${counted(most, 'tag')} on an item` : 'no limit on an item’s tags')
	]
		.filter(Boolean)
		.join('; ');
}
