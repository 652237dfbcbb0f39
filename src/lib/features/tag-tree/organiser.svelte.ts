import Check from '@lucide/svelte/icons/check';
import CornerDownRight from '@lucide/svelte/icons/corner-down-right';
import ListX from '@lucide/svelte/icons/list-x';
import type { Operation } from '$lib/contract/operation';
import type { TreeTag } from '$lib/contract/tag';
import { onlyProposes } from '$lib/shared/proposals/offer';
import type { Action } from '$lib/ui/action';
import { TagActions } from '../tag-editing/actions.svelte';
import type { Chosen } from '../tag-editing/chosen';
import { Branches } from './branches.svelte';
import type { Side } from './side.svelte';
import { Unplaced } from './unplaced.svelte';

/** Each tag is read before a merge, and the dialog lists them all. */
const MOST_MERGED = 50;

/** Tags of one side that are about to be moved. */
interface Load {
	from: Side;
	chosen: Chosen<TreeTag>;
}

/** The two sides of the tree page, and what can be done within and between them. */
export class Organiser {
	readonly unplaced = new Unplaced();
	readonly branches = new Branches();
	readonly dialogs = new TagActions();
	/** The side that has the keys. A narrow window shows only this one. */
	side: Side = $state.raw(this.unplaced);
	dragged = $state.raw<Load>();
	/** The tags whose suggested parents are being reviewed. */
	reviewed = $state.raw<Chosen<TreeTag>>();

	readonly selection: Load | undefined = $derived.by(() => {
		const from = [this.unplaced, this.branches].find(({ count }) => count > 0);
		return from && { from, chosen: from.selected };
	});

	constructor() {
		// There is one selection, so starting it on one side ends it on the other.
		for (const side of [this.unplaced, this.branches])
			$effect.pre(() => {
				if (!side.picks.isEmpty) this.opposite(side).picks.clear();
			});
	}

	opposite(side: Side): Side {
		return side === this.unplaced ? this.branches : this.unplaced;
	}

	/** A selected row takes the whole selection with it. */
	drag(from: Side, tag: TreeTag): void {
		this.dragged = { from, chosen: from.picks.has(tag) ? from.selected : { tags: [tag] } };
	}

	/** With no `parent`, the dialog asks for one. */
	move({ from, chosen }: Load, parent?: TreeTag | null): Action {
		const others = chosen.tags.filter(({ id }) => id !== parent?.id);
		const tags =
			from === this.branches && parent !== null ? this.branches.forest.topmost(others) : others;
		return {
			...this.dialogs.setParent({ ...chosen, tags }, parent),
			disabled: tags.length === 0 && !chosen.matching
		};
	}

	accept(chosen: Chosen<TreeTag>): Action {
		const label = chosen.tags.length === 1 ? 'Accept suggestion' : 'Accept suggestions';
		return {
			label,
			icon: Check,
			keys: 'y',
			role: 'administrator',
			run: () => (this.reviewed = chosen)
		};
	}

	/** What can be done to a selection, or to one row. */
	on(load: Load): Action[] {
		const { tags, matching } = load.chosen;
		const { suggestions } = this.unplaced;
		const mayHaveSuggestion = ({ id }: TreeTag): boolean =>
			suggestions.has(id) || !this.unplaced.tags.some((shown) => shown.id === id);
		return [
			load.from === this.unplaced &&
				(!!matching || tags.some(mayHaveSuggestion)) &&
				this.accept(load.chosen),
			this.move(load),
			tags.some(({ parent_id }) => parent_id) && {
				...this.move(load, null),
				label: onlyProposes() ? 'Propose no parent' : 'Remove parent',
				icon: ListX,
				keys: 'u'
			},
			!matching && tags.length <= MOST_MERGED && this.dialogs.mergeTreeRows(tags)
		].flatMap((action) => action || []);
	}

	/** A row's own actions. With `load`, those that suit several tags are about that instead. */
	onRow(from: Side, tag: TreeTag, load: Load = { from, chosen: { tags: [tag] } }): Action[] {
		const here = this.selection && {
			...this.move(this.selection, tag),
			label: onlyProposes() ? 'Propose moving the selection here' : 'Move the selection here',
			icon: CornerDownRight,
			keys: 'v'
		};
		return [...(here ? [here] : []), ...this.on(load), ...this.dialogs.onTreeRow(tag)];
	}

	/** While there is a selection, some of the keys act on that and not on this row. */
	menuOf(from: Side, tag: TreeTag): Action[] {
		const actions = this.onRow(from, tag);
		return this.selection ? actions.map((action) => ({ ...action, keys: undefined })) : actions;
	}

	clearSelection(): void {
		this.selection?.from.picks.clear();
	}

	finish({ result }: Operation): void {
		this.clearSelection();
		this.branches.reveal(result?.tag_id ?? undefined);
	}
}
