/** A tag with its edges. Callers add whatever else they need to know of it. */
export interface TagNode {
	key: number;
	status: string;
	/** What it was merged into, replaced by or split into. */
	next: readonly number[];
	/** Left out by a graph that has no use for the tree. */
	parent?: number | null;
}

/**
 * Follows merges, replacements, splits and parents. It reads tags as they are asked for, and `add`
 * overlays a tag as a plan will leave it. A key that it lacks, such as a new tag's, has no edges.
 *
 * Every walk visits a tag once, because the stored edges can loop: two retired tags can be each
 * other's replacement, and a retired tag keeps a parent that may since have moved under it.
 */
export class TagGraph<Node extends TagNode> {
	protected readonly nodes = new Map<number, Node>();

	/** `read` may give more tags than it is asked for. */
	constructor(private readonly read: (keys: number[]) => Promise<Node[]>) {}

	/** Reads these tags, and all that their edges lead to. */
	async load(keys: Iterable<number>): Promise<void> {
		const isUnknown = (key: number): boolean => !this.nodes.has(key);
		const unknown = [...new Set(keys)].filter(isUnknown);
		if (unknown.length > 0)
			await this.include((await this.read(unknown)).filter(({ key }) => isUnknown(key)));
	}

	/** Adds these tags, and reads all that their edges lead to. */
	include(nodes: Node[]): Promise<void> {
		for (const node of nodes) this.add(node);
		return this.load(nodes.flatMap(({ next, parent }) => (parent ? [...next, parent] : next)));
	}

	add(node: Node): void {
		this.nodes.set(node.key, node);
	}

	get(key: number): Node {
		return this.nodes.get(key) as Node;
	}

	/** The tag and all that its merges, replacements and splits lead to, nearest first. */
	withSuccessors(key: number): number[] {
		return this.#walk(key, ({ next }) => next);
	}

	/** The tag and each tag that it has been merged into. The last is its survivor. */
	mergeChain(key: number): number[] {
		return this.#walk(key, ({ status, next }) => (status === 'merged' ? next : []));
	}

	survivorOf(key: number): Node {
		return this.get(this.mergeChain(key).at(-1) as number);
	}

	/** For each active tag that this one leads to, in order, the first path there, with both ends. */
	pathsToActive(key: number, seen = new Set<number>()): Node[][] {
		const node = this.nodes.get(key);
		if (!node || seen.has(key)) return [];
		seen.add(key);
		if (node.status === 'active') return [[node]];
		return node.next.flatMap((next) =>
			this.pathsToActive(next, seen).map((path) => [node, ...path])
		);
	}

	/** Every path from a tag to an active one. There are several where the parts of a split have joined again. */
	pathsBetween(key: number, end: number, passed: number[] = []): number[][] {
		const node = this.nodes.get(key);
		if (!node || passed.includes(key)) return [];
		if (node.status === 'active') return key === end ? [[...passed, key]] : [];
		return node.next.flatMap((next) => this.pathsBetween(next, end, [...passed, key]));
	}

	/** The tag and its ancestors, nearest first. */
	withAncestors(key: number): number[] {
		return this.#walk(key, ({ parent }) => (parent ? [parent] : []));
	}

	isWithin(key: number, ancestor: number): boolean {
		return this.withAncestors(key).includes(ancestor);
	}

	/** Gives a tag a new parent. False, and no move, where that would put it under itself. */
	move(key: number, parent: number): boolean {
		if (this.isWithin(parent, key)) return false;
		this.add({ ...(this.nodes.get(key) ?? { key, status: 'active', next: [] }), parent } as Node);
		return true;
	}

	#walk(start: number, edgesOf: (node: Node) => readonly number[]): number[] {
		const reached = new Set([start]);
		for (const key of reached) {
			const node = this.nodes.get(key);
			if (node) for (const next of edgesOf(node)) reached.add(next);
		}
		return [...reached];
	}
}
