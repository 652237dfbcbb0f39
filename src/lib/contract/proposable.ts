import type { OperationRequest } from './requests';

/** The changes to the vocabulary that can be undone, and so can be a proposal's steps. */
export const PROPOSABLE_KINDS = [
	'create_tag',
	'rename_tag',
	'update_tag',
	'add_alias',
	'remove_alias',
	'merge_tags',
	'merge_groups',
	'mark_distinct',
	'approve_tags',
	'set_parent',
	'retire_tags',
	'restore_tags',
	'split_tag',
	'split_tags',
	'tidy_tags'
] as const;
export type ProposableKind = (typeof PROPOSABLE_KINDS)[number];

/** Why a request cannot be a proposal's step, if it cannot. */
export function whyNotProposable(request: OperationRequest): string | undefined {
	if (!PROPOSABLE_KINDS.some((kind) => kind === request.kind))
		return 'A proposal can hold only changes to tags that can be undone.';
	if (request.kind === 'tidy_tags' && request.as_rule) return 'A proposal cannot save a rule.';
	if (request.kind === 'retire_tags' && request.spare_only_tags)
		return 'In a proposal, name the tags to retire, and leave out spare_only_tags.';
}

/** The columns of a file that lists changes of name. */
export const FROM_TO_HEADERS = {
	from: /^(from|(from|old)[ _-]?(name|tag))$/i,
	to: /^(to|(to|new)[ _-]?(name|tag))$/i
};
