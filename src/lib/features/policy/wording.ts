import type { Policy } from '$lib/contract/policy';
import { counted, listed } from '$lib/contract/wording';

export const CREATION_WORDS: Record<Policy['creation'], { label: string; detail: string }> = {
	editors: { label: 'Any editor', detail: 'A new tag can be used at once, with no review.' },
	review: {
		label: 'Editors, subject to review',
		detail: 'A new tag can be used at once, and waits in the inbox for an administrator to check.'
	},
	administrators: {
		label: 'Administrators only',
		detail: 'Editors can only choose existing tags.'
	}
};

/** One line for each difference; none when the policies are the same. */
export function policyChanges(before: Policy, after: Policy): string[] {
	const onlyIn = (one: Policy, other: Policy): string[] => {
		const held = new Set(other.blocked_names);
		return one.blocked_names.filter((name) => !held.has(name));
	};
	const [blocked, unblocked] = [onlyIn(after, before), onlyIn(before, after)];
	const most = after.most_tags_per_item;
	return [
		before.creation !== after.creation &&
			`Who creates tags: ${CREATION_WORDS[after.creation].label.toLowerCase()}.`,
		blocked.length > 0 && `Blocks ${listed(blocked, 8)}.`,
		unblocked.length > 0 && `Unblocks ${listed(unblocked, 8)}.`,
		before.most_tags_per_item !== most &&
			(most
				? `An item can have at most ${counted(most, 'tag')}.`
				: 'Removes the limit on tags per item.')
	].flatMap((line) => line || []);
}
