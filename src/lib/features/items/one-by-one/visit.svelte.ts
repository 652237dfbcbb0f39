import type { ItemSuggestions } from '$lib/contract/discovery';
import type { Failure } from '$lib/contract/envelope';
import type { Operation } from '$lib/contract/operation';
import { applied, combined, type Change } from './change';

type Problem = Pick<Failure, 'userMessage' | 'correlationId'>;
export type StoredVisit = Pick<Visit, 'item' | 'unsaved' | 'problem' | 'saved' | 'isPassed'>;

/** It has both when an operation did only part of what was asked. */
export interface Ending {
	operation?: Operation;
	problem?: Problem;
}

/** One item of a run, and what has become of it. */
export class Visit {
	/** As it was last read, with this run's finished saves. */
	item: ItemSuggestions;
	/** Choices that have not been sent, or that were sent and refused. */
	unsaved: Change | undefined;
	/** Why the last save or undo was not done. */
	problem: Problem | undefined;
	/** The saves that stand, oldest first. */
	saved: { change: Change; operation: Operation }[];
	/** The person has gone on from it, with or without a save. */
	isPassed: boolean;

	constructor(stored: Partial<StoredVisit> & Pick<StoredVisit, 'item'>) {
		this.item = $state.raw(stored.item);
		this.unsaved = $state.raw(stored.unsaved);
		this.problem = $state.raw(stored.problem);
		this.saved = $state.raw(stored.saved ?? []);
		this.isPassed = $state(stored.isPassed ?? false);
	}

	get title(): string {
		return this.item.title || this.item.ref;
	}

	/** What its saves add up to, if anything. */
	get outcome(): Change | undefined {
		const changes = this.saved.map(({ change }) => change);
		const net = changes.reduce(combined, { add: [], remove: [], declined: [] });
		return net.add.length + net.remove.length > 0 ? net : undefined;
	}

	/** Takes in how a save ended, or with no `change`, an undo. */
	record({ operation, problem }: Ending, change?: Change): void {
		if (problem) this.problem = problem;
		if (!change) {
			if (operation) this.saved = [];
		} else if (operation) {
			const tags = applied(this.item.tags, change).map(({ text }) => ({ id: text, text }));
			this.item = { ...this.item, tags };
			this.saved = [...this.saved, { change, operation }];
		} else {
			// The choices come back, under any that have been made since.
			this.unsaved = this.unsaved ? combined(change, this.unsaved) : change;
		}
	}

	/** Hundreds of descriptions would fill the browser's storage, and each is read again when shown. */
	stored(isShown: boolean): StoredVisit {
		const { item, unsaved, problem, saved, isPassed } = this;
		const description = isShown ? item.description : null;
		return { item: { ...item, description }, unsaved, problem, saved, isPassed };
	}
}
