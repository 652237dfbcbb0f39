import { expect, test } from 'vitest';
import { TagGraph } from '$lib/server/library/tags/graph';

const tag = (status, next = [], parent = null) => ({ status, next, parent });

function graphOf(tags) {
	const reads = [];
	const graph = new TagGraph(async (keys) => {
		reads.push(keys);
		return keys.map((key) => ({ key, ...tags[key] }));
	});
	return { graph, reads };
}

test('merges, replacements and splits are followed, with one read for each step', async () => {
	const { graph, reads } = graphOf({
		1: tag('merged', [2]),
		2: tag('retired', [3, 4]),
		3: tag('merged', [5]),
		4: tag('active'),
		5: tag('active')
	});
	await graph.load([1]);
	await graph.load([1, 4]);
	expect(reads).toEqual([[1], [2], [3, 4], [5]]);
	expect(graph.survivorOf(1).key).toBe(2);
	expect(graph.pathsToActive(1).map((path) => path.map(({ key }) => key))).toEqual([
		[1, 2, 3, 5],
		[1, 2, 4]
	]);
});

test('every walk ends on a loop', async () => {
	const { graph } = graphOf({ 1: tag('merged', [2], 2), 2: tag('merged', [1], 1) });
	await graph.load([1]);
	for (const walk of ['withSuccessors', 'mergeChain', 'withAncestors'])
		expect(graph[walk](1)).toEqual([1, 2]);
	expect(graph.pathsToActive(1)).toEqual([]);
});

test('a planned move counts for later ones, and none may put a tag under itself', async () => {
	const { graph } = graphOf({ 1: tag('active'), 2: tag('active', [], 1) });
	await graph.load([2]);
	expect([graph.move(-1, 2), graph.move(1, -1), graph.move(2, 2)]).toEqual([true, false, false]);
	expect(graph.withAncestors(-1)).toEqual([-1, 2, 1]);
});
