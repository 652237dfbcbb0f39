import { linksAmong, type KeyGroups } from '$lib/server/engine/changes/links';
import type { Scope } from '$lib/server/platform/database';
import { byOrder, otherWishes, ownWishes, type LinkWish } from '../log/link-wishes';
import { withoutCancelled, type Restore } from '../log/restores';
import type { Range } from '../log/standing';
import type { Reversal } from './reversal';

/** One tag on one item, for which the operations being undone had a wish. */
export interface Cell {
	tagKey: number;
	itemKey: number;
	/** Their last wish that changed it, or else their last wish. */
	own: LinkWish;
	/** The wishes that decide it before the undo and after it. */
	before?: LinkWish;
	after?: LinkWish;
	isThere: boolean;
	/** The later operation for whose sake it stays as it is. */
	heldBy?: number;
	/** The restore that repeated an undone wish, and must now claim the link as the undo leaves it. */
	restoreKey?: number;
}

export class LinkCells {
	readonly #byTag = new Map<number, Map<number, Cell>>();
	readonly all: Cell[] = [];
	readonly itemKeys = new Set<number>();
	/** The items that an edit of items is being undone on, which locks and limits therefore bind. */
	readonly edited = new Set<number>();

	/** All the tags of `itemKeys`, if they were read. */
	tagsOfItems: KeyGroups | undefined;

	static async of(scope: Scope, { target, roots }: Reversal, range: Range): Promise<LinkCells> {
		const cells = new LinkCells();
		const own = await ownWishes(scope, target, range);
		for (const wish of own) {
			const isEdit =
				wish.source === 'delayed' || !!roots.get(wish.rootKey)?.traits.checkOptions.editsItems;
			cells.#open(wish, isEdit);
		}
		const [tagKeys, itemKeys] = [cells.tagKeys, [...cells.itemKeys]];
		const others = await otherWishes(scope, target, tagKeys, itemKeys);
		const ending = new Set(own);
		const wishes = [...own, ...others].sort(byOrder);
		for (const wish of wishes) {
			const isOther = !ending.has(wish);
			cells.#apply(wish, isOther || target.isUndo, isOther || !target.isUndo);
		}
		cells.#skipRestores(wishes, ending, target.restores ?? []);
		const links = await linksAmong(scope.db, tagKeys, itemKeys);
		for (const cell of cells.all) cell.isThere = links.has(cell.tagKey, cell.itemKey);
		cells.tagsOfItems = links.byItem;
		return cells;
	}

	get tagKeys(): number[] {
		return [...this.#byTag.keys()];
	}

	get(tagKey: number, itemKey: number): Cell | undefined {
		return this.#byTag.get(tagKey)?.get(itemKey);
	}

	#open(own: LinkWish, isEdit: boolean): void {
		const { tagKey } = own;
		const ofTag = this.#byTag.get(tagKey) ?? new Map<number, Cell>();
		this.#byTag.set(tagKey, ofTag);
		for (const itemKey of own.itemKeys) {
			this.itemKeys.add(itemKey);
			if (isEdit) this.edited.add(itemKey);
			const known = ofTag.get(itemKey);
			if (known && (own.isChange || !known.own.isChange)) known.own = own;
			if (known) continue;
			const cell = { tagKey, itemKey, own, before: undefined, after: undefined, isThere: false };
			ofTag.set(itemKey, cell);
			this.all.push(cell);
		}
	}

	#skipRestores(wishes: LinkWish[], ending: Set<LinkWish>, restores: Restore[]): void {
		const [oldest] = ending;
		if (!oldest || restores.every(({ after }) => after < oldest.seq)) return;
		const byCell = new Map(this.all.map((cell) => [cell, [] as LinkWish[]]));
		for (const wish of wishes)
			for (const item of wish.itemKeys) byCell.get(this.get(wish.tagKey, item) as Cell)?.push(wish);
		for (const [cell, all] of byCell) {
			const { seq } = all.find((wish) => ending.has(wish)) as LinkWish;
			const left = withoutCancelled(all, restores, seq);
			const after = left.wishes.findLast((wish) => !ending.has(wish));
			if (!!after?.isGiven !== !!cell.after?.isGiven) cell.restoreKey = left.restoreKey;
			cell.after = after;
		}
	}

	#apply(wish: LinkWish, countsBefore: boolean, countsAfter: boolean): void {
		const ofTag = this.#byTag.get(wish.tagKey);
		for (const itemKey of wish.itemKeys) {
			const cell = ofTag?.get(itemKey);
			if (cell && countsBefore) cell.before = wish;
			if (cell && countsAfter) cell.after = wish;
		}
	}
}

/** Whether the undo changes what is wished for, and the link is not that way already. */
export function isMoving({ before, after, isThere }: Cell): boolean {
	const isWished = !!after?.isGiven;
	return isWished !== !!before?.isGiven && isWished !== isThere;
}
