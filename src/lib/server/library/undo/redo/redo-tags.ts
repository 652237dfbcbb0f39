import { listed, quoted } from '$lib/contract/wording';
import { lastEditOfTag } from '$lib/server/engine/changes/provenance';
import type { TagGraph, TagNode } from '$lib/server/library/tags/graph';
import { splitParts } from '$lib/server/library/tags/stored-graph';
import { AppError } from '$lib/server/platform/errors';
import type { TagState } from '$lib/server/platform/tables';
import { throwWithCause } from '../planning/blockers';
import { reviewMark, revivable, reviveNeeded } from './revive';
import type { RedoContext } from './context';

/** The tags that each logged one stands for today, as its name would if it were typed again. */
export class RedoTags {
	private constructor(
		private readonly redo: RedoContext,
		private readonly graph: TagGraph<TagNode>,
		private readonly unusable: Set<number>
	) {}

	/** The removed tags among `given` come back, if the request could have created them. */
	static async load(redo: RedoContext, given: number[], taken: number[]): Promise<RedoTags> {
		const { changes, checkOptions, createsTags } = redo;
		const [creatable, unusable] = [new Set(createsTags ? given : []), new Set<number>()];
		const graph = await changes.graph([...given, ...taken], async (keys) => {
			const having = (status: string): number[] =>
				keys.filter((key) => changes.statusOf(key) === status);
			const removed = having('removed').filter((key) => creatable.has(key));
			if (removed.length > 0) {
				await changes.revive(await revivable(changes, removed), reviewMark(redo));
				await reviveNeeded(redo);
			}
			// Curation puts links on retired tags too, and a tag that this very redo merges still has its items.
			const retired = checkOptions.editsItems ? having('retired') : [];
			const merging = new Set(changes.merging.map(({ key }) => key));
			for (const key of [...having('removed'), ...having('merged'), ...retired])
				if (!merging.has(key)) unusable.add(key);
			return new Map([
				...keys.filter((key) => !unusable.has(key)).map((key) => [key, [] as number[]] as const),
				...(await changes.namesakesOf(having('removed'))),
				...(await splitParts(changes.context, retired))
			]);
		});
		// A pull gives the hidden link of a retired tag that leads to no other.
		for (const { key, status, next } of [...unusable].map((each) => graph.get(each)))
			if (redo.root.origin === 'pull' && status === 'retired' && next.length === 0)
				unusable.delete(key);
		return new RedoTags(redo, graph, unusable);
	}

	/** Several for a tag that has been split, and none if it leads to no tag that can be used. */
	of(tagKey: number): number[] {
		return this.graph.withSuccessors(tagKey).filter((key) => !this.unusable.has(key));
	}

	/** The retired tags on the way to those, the tag itself included. */
	retiredOnWay(tagKey: number): number[] {
		return this.graph
			.withSuccessors(tagKey)
			.filter((key) => this.graph.get(key)?.status === 'retired' && this.of(key).length > 0);
	}

	/** Refuses as the request itself would, given this tag's name. */
	async refuse(tagKey: number): Promise<never> {
		const { changes } = this.redo;
		const { text, status } = changes.stateOf(tagKey) as TagState;
		const error =
			status === 'removed'
				? new AppError('UNKNOWN_TAGS', { names: listed([text]) })
				: new AppError('TAG_NAME_RETIRED', { name: quoted(text) });
		const [cause = tagKey] = this.graph.get(tagKey).next;
		return throwWithCause(error, await lastEditOfTag(changes.context, cause, 'status'));
	}
}
