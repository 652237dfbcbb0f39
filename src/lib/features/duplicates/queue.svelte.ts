import { createQuery, keepPreviousData, type CreateQueryResult } from '@tanstack/svelte-query';
import type { DuplicateGroup } from '$lib/contract/duplicates';
import { LIMITS } from '$lib/contract/limits';
import type { Operation } from '$lib/contract/operation';
import type { OperationRequest } from '$lib/contract/requests';
import type { Tag } from '$lib/contract/tag';
import { listed, quoted } from '$lib/contract/wording';
import { apiQuery } from '$lib/shared/api/query';
import { OperationSeries } from '$lib/shared/operations/series';
import { isProposing } from '$lib/shared/proposals/offer';
import { duplicateFilter } from './filter-state';
import { groupKey, idsOf, type Nesting } from './groups';
import { groupsOptions, type Groups } from './queries';
import { Skips } from './skips.svelte';

/** How many groups are read beyond the skipped ones. */
const READ_AHEAD = 25;

/** The user's word on one group. The queue moves on at once, without waiting for the server. */
class Verdict {
	/** Only a list that was asked for after this time can show the outcome. */
	settledAt = $state(Infinity);

	constructor(
		readonly key: string,
		/** Tags that it merges away, whose other groups can no longer be merged. */
		readonly goneIds: string[] = [],
		/** A skip has none. */
		readonly operation?: Promise<Operation | null>
	) {
		void operation?.then((done) => (this.settledAt = done ? performance.now() : 0));
	}

	covers(group: DuplicateGroup): boolean {
		if (!this.operation) return false;
		return groupKey(group) === this.key || group.tags.some(({ id }) => this.goneIds.includes(id));
	}
}

/** What is to be done with a group, with the words for the dialog in which it is proposed. */
export interface Answer {
	group: DuplicateGroup;
	request: OperationRequest;
	/** Tags that it merges away. */
	goneIds?: string[];
	title: string;
	verb: string;
	outcome: string;
}

export class Queue {
	readonly query: CreateQueryResult<Groups>;
	readonly skips = new Skips();
	proposing = $state.raw<Answer>();
	readonly #series = new OperationSeries();
	#verdicts = $state.raw<Verdict[]>([]);
	/** The group on show stays there, even when a fresh list ranks another above it. */
	#shownKey = $state<string>();

	/** Leaves out skipped groups that have since been merged, or that the filter hides. */
	readonly skippedKeys: string[] = $derived.by(() =>
		(this.query.data?.rows ?? []).map(groupKey).filter((key) => this.skips.has(key))
	);

	readonly skippedAs: string = $derived(
		this.skippedKeys.some((key) => this.skips.isProposed(key)) ? 'skipped or proposed' : 'skipped'
	);

	readonly waiting: DuplicateGroup[] = $derived.by(() => {
		const { rows = [], askedAt = 0 } = this.query.data ?? {};
		const open = rows.filter(
			(group) => !this.skips.has(groupKey(group)) && !this.isDecided(group, askedAt)
		);
		// A group that was decided and is back has been undone or refused, so it comes first.
		const order = [this.#shownKey, ...this.#verdicts.map(({ key }) => key)];
		const rank = (group: DuplicateGroup): number => order.lastIndexOf(groupKey(group));
		return open.sort((one, other) => rank(other) - rank(one));
	});

	readonly remaining: number = $derived.by(() => {
		const { rows = [], total = 0 } = this.query.data ?? {};
		return total - (rows.length - this.waiting.length);
	});

	constructor() {
		this.query = createQuery(() => {
			const wanted = (Math.floor(this.skips.size / READ_AHEAD) + 2) * READ_AHEAD;
			return {
				...groupsOptions(duplicateFilter.params, wanted),
				placeholderData: keepPreviousData
			};
		});
		$effect(() => {
			const key = this.waiting[0] && groupKey(this.waiting[0]);
			this.#shownKey = key;
			if (this.#verdicts.some((verdict) => verdict.key === key)) this.#forget(key);
		});
		const own = apiQuery('GET /api/proposals', () => ({
			params: { mine: true, size: LIMITS.pageSize },
			enabled: this.skips.hasProposed
		}));
		// A group that its proposal did not settle is open to review again.
		$effect(() => {
			const decided = (own.data?.data ?? []).filter(({ status }) => status !== 'open');
			const keys = this.skips.proposedIn(decided.map(({ id }) => id));
			if (keys.length > 0) this.skips.remove(keys);
		});
	}

	get canUndo(): boolean {
		return this.#verdicts.length > 0;
	}

	/** Whether the group has a verdict that a list asked for at this time cannot show yet. */
	isDecided(group: DuplicateGroup, askedAt: number): boolean {
		return this.#verdicts.some((verdict) => verdict.settledAt > askedAt && verdict.covers(group));
	}

	/** Makes an operation that ran elsewhere on the page the next one to undo. */
	remember(operation: Operation, goneIds?: string[]): void {
		this.#verdicts = [
			...this.#verdicts,
			new Verdict(operation.id, goneIds, Promise.resolve(operation))
		];
	}

	merge(group: DuplicateGroup, survivor: Tag, sources: Tag[]): void {
		const source_ids = idsOf(sources);
		// There is no preview here, and a mark may have reached these tags since they were listed.
		const merge = { source_ids, target_id: survivor.id, override_distinct: false };
		this.#answer({
			group,
			goneIds: source_ids,
			verb: 'Merge',
			request: { kind: 'merge_tags', ...merge },
			title: `Merge ${listed(sources.map(({ text }) => text))} into ${quoted(survivor.text)}`,
			outcome: 'The tag that is kept gets all the items. The other names become its aliases.'
		});
	}

	keepApart(group: DuplicateGroup, tags: Tag[]): void {
		this.#answer({
			group,
			verb: 'Mark as not the same',
			request: { kind: 'mark_distinct', tag_ids: idsOf(tags) },
			title: `Mark ${listed(tags.map(({ text }) => text))} as not the same`,
			outcome: 'They are no longer listed as duplicates of each other.'
		});
	}

	nest(group: DuplicateGroup, { child, parent }: Nesting): void {
		const { id: tag_id, occ_lock } = child;
		this.#answer({
			group,
			verb: 'Set parent',
			request: { kind: 'update_tag', tag_id, occ_lock, parent_id: parent.id },
			title: `Put ${quoted(child.text)} under ${quoted(parent.text)}`,
			outcome: 'No item gains or loses a tag.'
		});
	}

	/** A group that is in a proposal stays a duplicate until that is applied, so the queue passes it. */
	setAside(groups: DuplicateGroup[], proposalId: string): void {
		this.skips.add(groups.map(groupKey), proposalId);
	}

	skip(group: DuplicateGroup): void {
		this.skips.add([groupKey(group)]);
		this.#decide(group);
	}

	revisitSkipped(): void {
		this.skips.remove(this.skippedKeys);
		this.#verdicts = this.#verdicts.filter(({ operation }) => operation);
	}

	/** Takes back the latest verdict, a skip included. */
	async undo(): Promise<void> {
		const last = this.#verdicts.at(-1);
		if (!last) return;
		this.#forget(last.key);
		if (!last.operation) this.skips.remove([last.key]);
		const done = await last.operation;
		if (done) {
			if (!(await this.#series.run({ kind: 'undo', operation_id: done.id }))) return;
			await this.query.refetch({ cancelRefetch: false });
		}
		this.#shownKey = last.key;
	}

	#answer(answer: Answer): void {
		if (isProposing()) this.proposing = answer;
		else this.#decide(answer.group, answer.goneIds, answer.request);
	}

	#decide(group: DuplicateGroup, goneIds?: string[], request?: OperationRequest): void {
		const verdict = new Verdict(groupKey(group), goneIds, request && this.#series.run(request));
		this.#verdicts = [...this.#verdicts, verdict];
		// A refusal most often means that someone else got there first.
		void verdict.operation?.then((done) => {
			if (!done) void this.query.refetch();
		});
	}

	#forget(key: string | undefined): void {
		this.#verdicts = this.#verdicts.filter((verdict) => verdict.key !== key);
	}
}
