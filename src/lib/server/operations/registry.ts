import type { OperationKind } from '$lib/contract/operation';
import { markDistinct } from '$lib/server/duplicates/kinds/mark-distinct';
import { importFile } from '$lib/server/import/kind';
import { deleteItems } from '$lib/server/items/kinds/delete-items';
import { saveItem } from '$lib/server/items/kinds/save-item';
import { tagItems } from '$lib/server/items/kinds/tag-items';
import { approveTags } from '$lib/server/policy/kinds/approve-tags';
import { setPolicy } from '$lib/server/policy/kinds/set-policy';
import { publishTags } from '$lib/server/sharing/kinds/publish-tags';
import { syncTags } from '$lib/server/sharing/kinds/sync-tags';
import { addAlias, removeAlias } from '$lib/server/tags/kinds/aliases';
import { createTag } from '$lib/server/tags/kinds/create-tag';
import { deleteTag } from '$lib/server/tags/kinds/delete-tag';
import { mergeGroups, mergeTags } from '$lib/server/tags/kinds/merge-tags';
import { renameTag } from '$lib/server/tags/kinds/rename-tag';
import { restoreTags } from '$lib/server/tags/kinds/restore-tags';
import { retireTags } from '$lib/server/tags/kinds/retire-tags';
import { updateTag } from '$lib/server/tags/kinds/update-tag';
import { undo } from '$lib/server/undo/undo';
import type { Kind } from './kind';

const KINDS: Record<OperationKind, Kind<never>> = {
	create_tag: createTag,
	rename_tag: renameTag,
	update_tag: updateTag,
	add_alias: addAlias,
	remove_alias: removeAlias,
	merge_tags: mergeTags,
	merge_groups: mergeGroups,
	mark_distinct: markDistinct,
	approve_tags: approveTags,
	set_policy: setPolicy,
	retire_tags: retireTags,
	restore_tags: restoreTags,
	save_item: saveItem,
	import: importFile,
	tag_items: tagItems,
	delete_items: deleteItems,
	delete_tag: deleteTag,
	publish_tags: publishTags,
	sync_tags: syncTags,
	undo
};

/** The input that goes with it was parsed for this kind before it was stored. */
export function kindNamed(name: OperationKind): Kind<unknown> {
	return KINDS[name] as Kind<unknown>;
}
