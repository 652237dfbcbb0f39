import { linksAmong, type KeyGroups } from '$lib/server/engine/changes/links';
import type { Scope } from '$lib/server/platform/database';
import { byOrder, intentsWhere, otherIntents, type LinkIntent } from '../log/link-intents';
import { dependsOn } from '../log/redirects';
import { withoutCancelled, type Restore } from '../log/restores';
import { isOwn, type Range } from '../log/standing';
import type { UndoContext } from './context';

/** One tag on one item, for which the operations being undone had an intent. */
export interface LinkState {
	tagKey: number;
	itemKey: number;
	/** Their last intent that changed the link, or else their last intent. */
	own: LinkIntent;
	/** The intents that decide the link before the undo and after it. */
	before?: LinkIntent;
	after?: LinkIntent;
	isPresent: boolean;
	/** The later operation that keeps the link as it is. */
	heldBy?: number;
	/**
	 * The restore that repeated an undone intent. It must claim the link's new state, or later undos
	 * would bring the old one back.
	 */
	restoreKey?: number;
}

export class LinkStates {
	readonly #byTag = new Map<number, Map<number, LinkState>>();
	readonly all: LinkState[] = [];
	readonly itemKeys = new Set<number>();
	/** The items that an edit of items is being undone on, which locks and limits therefore bind. */
	readonly edited = new Set<number>();
	/** A rule's change is an edit too, unless it comes with a merge of the item's tags, which no lock binds. */
	readonly #curated = new Set<number>();

	/** All the tags of `itemKeys`, if they were read. */
	tagsOfItems: KeyGroups | undefined;

	static async of(scope: Scope, { target, kinds }: UndoContext, range: Range): Promise<LinkStates> {
		const links = new LinkStates();
		const own = await intentsWhere(scope, range, isOwn(target), { ofRedirects: dependsOn(target) });
		const hasRules = own.some(({ source }) => source === 'rule');
		for (const intent of own) {
			if (hasRules && intent.isChange && intent.source !== 'rule')
				for (const itemKey of intent.itemKeys) links.#curated.add(itemKey);
			const isEdit =
				intent.source === 'delayed' || !!kinds.get(intent.rootKey)?.checkOptions.editsItems;
			links.#open(intent, isEdit);
		}
		const [tagKeys, itemKeys] = [[...links.#byTag.keys()], [...links.itemKeys]];
		const others = await otherIntents(scope, target, tagKeys, itemKeys);
		const ending = new Set(own);
		const intents = [...own, ...others].sort(byOrder);
		for (const intent of intents) {
			const isOther = !ending.has(intent);
			links.#apply(intent, isOther || target.isUndo, isOther || !target.isUndo);
		}
		links.#skipRestores(intents, ending, target.restores ?? []);
		const stored = await linksAmong(scope.db, tagKeys, itemKeys);
		for (const link of links.all) link.isPresent = stored.has(link.tagKey, link.itemKey);
		links.tagsOfItems = stored.byItem;
		return links;
	}

	get(tagKey: number, itemKey: number): LinkState | undefined {
		return this.#byTag.get(tagKey)?.get(itemKey);
	}

	#open(own: LinkIntent, isEdit: boolean): void {
		const { tagKey } = own;
		const ofTag = this.#byTag.get(tagKey) ?? new Map<number, LinkState>();
		this.#byTag.set(tagKey, ofTag);
		for (const itemKey of own.itemKeys) {
			this.itemKeys.add(itemKey);
			if (isEdit || (own.source === 'rule' && !this.#curated.has(itemKey)))
				this.edited.add(itemKey);
			const known = ofTag.get(itemKey);
			if (known && (own.isChange || !known.own.isChange)) known.own = own;
			if (known) continue;
			const link = { tagKey, itemKey, own, before: undefined, after: undefined, isPresent: false };
			ofTag.set(itemKey, link);
			this.all.push(link);
		}
	}

	#skipRestores(intents: LinkIntent[], ending: Set<LinkIntent>, restores: Restore[]): void {
		const [oldest] = ending;
		if (!oldest || restores.every(({ after }) => after < oldest.seq)) return;
		const byLink = new Map(this.all.map((link) => [link, [] as LinkIntent[]]));
		for (const intent of intents)
			for (const item of intent.itemKeys)
				byLink.get(this.get(intent.tagKey, item) as LinkState)?.push(intent);
		for (const [link, all] of byLink) {
			const { seq } = all.find((intent) => ending.has(intent)) as LinkIntent;
			const left = withoutCancelled(all, restores, seq);
			const after = left.intents.findLast((intent) => !ending.has(intent));
			if (!!after?.isGiven !== !!link.after?.isGiven) link.restoreKey = left.restoreKey;
			link.after = after;
		}
	}

	#apply(intent: LinkIntent, standsBefore: boolean, standsAfter: boolean): void {
		const ofTag = this.#byTag.get(intent.tagKey);
		for (const itemKey of intent.itemKeys) {
			const link = ofTag?.get(itemKey);
			if (link && standsBefore) link.before = intent;
			if (link && standsAfter) link.after = intent;
		}
	}
}

/** Whether the undo changes the deciding intent, and the link is not that way already. */
export function mustChange({ before, after, isPresent }: LinkState): boolean {
	const isIntended = !!after?.isGiven;
	return isIntended !== !!before?.isGiven && isIntended !== isPresent;
}
