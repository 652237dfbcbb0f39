import type { ItemFields } from '$lib/contract/item';
import type { TagValues } from '$lib/contract/operation';
import { describeGroup } from '$lib/shared/tags/groups';

type Values = Partial<Omit<TagValues, 'description'> & ItemFields>;

const LABELS: Record<keyof Values, string> = {
	text: 'Name',
	title: 'Title',
	status: 'Status',
	description: 'Description',
	aliases: 'Aliases',
	parent: 'Parent',
	colour: 'Colour',
	group: 'Group',
	uri: 'Concept’s address',
	is_pending: 'Review',
	toggle_role: 'Who may switch it',
	url: 'URL',
	image_url: 'Picture'
};

export interface Edit {
	before: Values | null;
	after: Values | null;
}

function shown(values: Values | null, field: string): string {
	// Open to editors is the ordinary case, not worth a line for every new tag.
	if (field === 'toggle_role')
		return values?.toggle_role === 'administrator' ? 'Administrators only' : '';
	if (field === 'group') return values?.group ? describeGroup(values.group) : '';
	if (field === 'is_pending') return values?.is_pending ? 'Pending' : '';
	return [values?.[field as keyof Values] ?? []].flat().join(', ');
}

/** The fields whose values differ. An empty text means that there was none. */
export function differences({ before, after }: Edit): Record<'label' | keyof Edit, string>[] {
	return Object.entries(LABELS)
		.map(([field, label]) => ({ label, before: shown(before, field), after: shown(after, field) }))
		.filter((field) => field.before !== field.after);
}
