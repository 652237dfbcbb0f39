import { nameKey } from '$lib/contract/names';
import type { TreeTag } from '$lib/contract/tag';

/** A tag as one line of the tree view. */
export interface TreeRow {
	tag: TreeTag;
	level: number;
	position: number;
	siblingCount: number;
	childCount: number;
	isOpen: boolean;
}

/** The tags that are groups or have a parent, a child or a colour, in the order given. */
export class Forest {
	readonly #byId = new Map<string, TreeTag>();
	readonly #byName = new Map<string, TreeTag>();
	readonly #children = new Map<string | null, TreeTag[]>();

	constructor(tags: TreeTag[]) {
		for (const tag of tags) {
			this.#byId.set(tag.id, tag);
			this.#byName.set(nameKey(tag.text), tag);
			const siblings = this.#children.get(tag.parent_id);
			if (siblings) siblings.push(tag);
			else this.#children.set(tag.parent_id, [tag]);
		}
	}

	named(name: string): TreeTag | undefined {
		return this.#byName.get(nameKey(name));
	}

	get groups(): TreeTag[] {
		return [...this.#byId.values()].filter(({ group }) => group);
	}

	/** The groups that the tag of this name is one of the tags of, nearest first. */
	groupsOf(name: string): TreeTag[] {
		const tag = this.named(name);
		return tag?.group ? [] : this.lineOf(tag?.parent_id).filter(({ group }) => group);
	}

	/** A group's tags at any depth, most used first. */
	membersOf(id: string): TreeTag[] {
		const branch = [...this.childrenOf(id)];
		for (const tag of branch) branch.push(...this.childrenOf(tag.id));
		return branch.filter(({ group }) => !group).sort((a, b) => b.usage_count - a.usage_count);
	}

	childrenOf(id: string | null): TreeTag[] {
		return this.#children.get(id) ?? [];
	}

	/** A tag and its ancestors, nearest first. */
	lineOf(id: string | null | undefined): TreeTag[] {
		const line: TreeTag[] = [];
		for (let tag = this.#byId.get(id ?? ''); tag; tag = this.#byId.get(tag.parent_id ?? ''))
			line.push(tag);
		return line;
	}

	/** The tag itself, or the nearest ancestor that has a colour. */
	colourGiver(id: string | null | undefined): TreeTag | undefined {
		return this.lineOf(id).find(({ colour }) => colour);
	}

	colourOf(name: string): TreeTag['colour'] {
		return this.colourGiver(this.named(name)?.id)?.colour ?? null;
	}

	/** Leaves out the tags that move anyway with another, so that a selected branch keeps its shape. */
	topmost(tags: TreeTag[]): TreeTag[] {
		const ids = new Set(tags.map(({ id }) => id));
		return tags.filter(({ parent_id }) => !this.lineOf(parent_id).some(({ id }) => ids.has(id)));
	}

	/** A colour alone gives a tag no place. */
	get placed(): TreeTag[] {
		return [...this.#byId.values()].filter((tag) => this.#isPlaced(tag));
	}

	/** The lines on show. With `found`, only those tags, and what is above and below them. */
	rows(isOpen: (tag: TreeTag) => boolean, found?: TreeTag[]): TreeRow[] {
		const matches = new Set(found);
		const leadsToMatch = new Set(found?.flatMap(({ id }) => this.lineOf(id)));
		const rows: TreeRow[] = [];
		const addUnder = (id: string | null, level: number, showsAll: boolean): void => {
			const siblings = this.childrenOf(id).filter((tag) =>
				showsAll ? this.#isPlaced(tag) : leadsToMatch.has(tag)
			);
			for (const [at, tag] of siblings.entries()) {
				const childCount = this.childrenOf(tag.id).length;
				const place = { level, position: at + 1, siblingCount: siblings.length };
				const row = { tag, ...place, childCount, isOpen: childCount > 0 && isOpen(tag) };
				rows.push(row);
				if (row.isOpen) addUnder(tag.id, level + 1, showsAll || matches.has(tag));
			}
		};
		addUnder(null, 1, !found);
		return rows;
	}

	#isPlaced({ id, parent_id, group }: TreeTag): boolean {
		return !!parent_id || !!group || this.#children.has(id);
	}
}
