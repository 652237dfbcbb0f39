import type { OperationKind } from '$lib/contract/operation-ref';
import type { Domain } from './engine/operations/domain';
import type { Kind } from './engine/operations/kind';
import { importFile } from './exchange/import/kind';
import type { Remotes } from './exchange/sync/remotes';
import { pullSource } from './exchange/sync/pull/kind';
import { pushSource } from './exchange/sync/push/kind';
import { restoreFileVersions } from './exchange/sync/snapshot/versions';
import { joinSpellings } from './exchange/sync/spellings';
import { publishTags } from './exchange/tag-service/sync/kinds/publish-tags';
import { syncTags } from './exchange/tag-service/sync/kinds/sync-tags';
import { markDistinct } from './library/tags/kinds/mark-distinct';
import { selectingTags } from './insight/overview/select-tags';
import { addTags } from './library/items/kinds/add-tags';
import { deleteItems } from './library/items/kinds/delete-items';
import { saveItem } from './library/items/kinds/save-item';
import { tagItems } from './library/items/kinds/tag-items';
import { setPolicy } from './library/policy/kinds/set-policy';
import { applyProposal, declineProposal } from './library/proposals/kinds';
import { PlanChecks } from './library/checks/plan-checks';
import { dismissImplication } from './library/rules/kinds/dismiss-implication';
import { deleteRule } from './library/rules/kinds/delete-rule';
import { keepingAsRule } from './library/rules/kinds/name-rule';
import { saveRule } from './library/rules/kinds/save-rule';
import { addAlias, removeAlias } from './library/tags/kinds/aliases';
import { approveTags } from './library/tags/kinds/approve-tags';
import { createTag } from './library/tags/kinds/create-tag';
import { deleteTag } from './library/tags/kinds/delete-tag';
import { mergeGroups, mergeTags } from './library/tags/kinds/merge-tags';
import { renameTag } from './library/tags/kinds/rename-tag';
import { restoreTags } from './library/tags/kinds/restore-tags';
import { retireTags } from './library/tags/kinds/retire-tags';
import { setParent } from './library/tags/kinds/set-parent';
import { splitTag } from './library/tags/kinds/split-tag';
import { splitTags } from './library/tags/kinds/split-tags';
import { tidyTags } from './library/tags/kinds/tidy-tags';
import { updateTag } from './library/tags/kinds/update-tag';
import { rewind } from './library/undo/kinds/rewind';
import { undo, undoMany } from './library/undo/kinds/undo';
import { unmergeTag } from './library/undo/kinds/unmerge-tag';
import { rollBack } from './library/undo/roll-back';

const KINDS: Record<
	Exclude<OperationKind, 'pull_source' | 'push_source'>,
	Pick<Kind<never>, 'role' | 'plan'>
> = {
	create_tag: createTag,
	rename_tag: renameTag,
	update_tag: updateTag,
	add_alias: addAlias,
	remove_alias: removeAlias,
	merge_tags: mergeTags,
	merge_groups: mergeGroups,
	mark_distinct: markDistinct,
	approve_tags: selectingTags(approveTags),
	set_parent: selectingTags(setParent),
	tidy_tags: selectingTags(keepingAsRule(tidyTags)),
	save_rule: saveRule,
	delete_rule: deleteRule,
	dismiss_implication: dismissImplication,
	split_tag: splitTag,
	split_tags: selectingTags(splitTags),
	set_policy: setPolicy,
	apply_proposal: applyProposal,
	decline_proposal: declineProposal,
	retire_tags: selectingTags(retireTags),
	restore_tags: selectingTags(restoreTags, 'retired'),
	save_item: saveItem,
	import: importFile,
	tag_items: tagItems,
	add_tags: addTags,
	delete_items: deleteItems,
	delete_tag: deleteTag,
	publish_tags: publishTags,
	sync_tags: syncTags,
	join_spellings: joinSpellings,
	undo,
	undo_many: undoMany,
	rewind,
	unmerge_tag: unmergeTag
};

export function domainWith(remotes: Remotes): Domain {
	const kinds = {
		...KINDS,
		pull_source: pullSource(remotes),
		push_source: pushSource(remotes)
	};
	return {
		// The input that goes with it was parsed for this kind before it was stored.
		kindNamed: (name) => kinds[name] as Kind<unknown>,
		checksFor: (acting, origin) => new PlanChecks(acting, origin),
		rollBack,
		afterReversal: restoreFileVersions
	};
}
