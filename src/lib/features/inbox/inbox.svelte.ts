import { SvelteMap, SvelteSet } from 'svelte/reactivity';
import { goto } from '$app/navigation';
import type { Operation } from '$lib/contract/operation';
import type { Proposal } from '$lib/contract/proposal';
import type { OperationRequest } from '$lib/contract/requests';
import { OperationSeries } from '$lib/shared/operations/series';
import { placeAmong } from '$lib/ui/place-among';
import { TagActions } from '../tag-editing/actions.svelte';
import { entryOf } from './entries';
import type { Answer, Entry } from './entry';
import type { ProposalPreview } from './proposal-preview';
import { inboxQuery } from './queries';

/** The presses of a double press are closer than this. Those of a quick, steady run are not. */
const TIME_TO_SEE_MS = 180;

/** An answer that was given. Its rows leave at once, without waiting for the server. */
class Given {
	/** Only a list that was asked for after this time can show the outcome. */
	settledAt = $state(Infinity);
	isTakenBack = $state(false);

	constructor(
		readonly ids: string[],
		readonly operation: Promise<Operation | null>
	) {
		void operation.then((done) => (this.settledAt = done ? performance.now() : 0));
	}
}

/** The rows on the page, the one that the keys act on, and the answers that can be undone. */
export class Inbox {
	readonly query = inboxQuery();
	readonly dialogs = new TagActions();
	/** By row, the preview that a proposal has on show. */
	readonly previews = new SvelteMap<string, ProposalPreview>();
	declining = $state.raw<Proposal>();
	readonly #series = new OperationSeries();
	readonly #always = new SvelteSet<string>();
	#given = $state.raw<Given[]>([]);
	/** The cursor keeps the rows that it was among, to find its place when its own row leaves. */
	#cursor = $state.raw<{ id: string; among: Entry[] }>();
	#idsInDialog: string[] = [];
	#shown = { question: '', since: 0 };

	readonly #listed = $derived(
		(this.query.data?.data ?? []).map((row) => entryOf(row, this.previews.get(row.id)))
	);

	readonly entries: Entry[] = $derived.by(() => {
		const askedAt = this.query.data?.askedAt ?? 0;
		const gone = this.#given.flatMap(({ ids, settledAt }) => (settledAt > askedAt ? ids : []));
		return this.#listed.filter(({ id }) => !gone.includes(id));
	});

	readonly remaining: number = $derived(
		(this.query.data?.page.total_records ?? 0) - (this.#listed.length - this.entries.length)
	);

	readonly current: Entry | undefined = $derived.by(() => {
		const { entries } = this;
		const { id, among = [] } = this.#cursor ?? {};
		const isAtCursor = (entry: Entry): boolean => entry.id === id;
		const place = id ? placeAmong(entries, among, among.findIndex(isAtCursor)) : 0;
		return entries.find(isAtCursor) ?? entries[place] ?? entries.at(-1);
	});

	constructor() {
		$effect(() => {
			if (this.current && this.current.id !== this.#cursor?.id) this.point(this.current);
			this.#noteShown(performance.now());
		});
	}

	get canUndo(): boolean {
		return this.#undoable.length > 0;
	}

	get #undoable(): Given[] {
		return this.#standing.filter(({ isTakenBack }) => !isTakenBack);
	}

	/** An answer whose rows are back has been refused, or undone. */
	get #standing(): Given[] {
		const shown = this.entries.map(({ id }) => id);
		return this.#given.filter(({ ids }) => !ids.every((id) => shown.includes(id)));
	}

	point({ id }: Entry): void {
		this.#cursor = { id, among: this.entries };
	}

	move(step: 1 | -1): void {
		const next = this.current && this.entries[this.entries.indexOf(this.current) + step];
		if (!next) return;
		this.point(next);
		this.#noteShown(0);
	}

	isAlways({ id }: Entry, { label }: Answer): boolean {
		return this.#always.has(`${id} ${label}`);
	}

	setAlways({ id }: Entry, { label }: Answer, isOn: boolean): void {
		this.#always[isOn ? 'add' : 'delete'](`${id} ${label}`);
	}

	/** A press that comes before the row's answer can have been seen was meant for the one before. */
	answerByKey(entry: Entry, answer: Answer, pressedAt: number): void {
		if (pressedAt - this.#shown.since < TIME_TO_SEE_MS) return;
		this.answer(entry, answer);
		this.#noteShown(pressedAt);
	}

	answer(entry: Entry, answer: Answer): void {
		const request = (this.isAlways(entry, answer) && answer.always?.request) || answer.request;
		this.point(entry);
		if (request) this.run([entry.id], request);
		else if (answer.href) void goto(answer.href);
		else this.ask([entry.id], answer.task);
		this.declining = answer.declines;
	}

	run(ids: string[], request: OperationRequest): void {
		const operation = this.#series.run(request);
		this.#remember(ids, operation);
		// A refusal most often means that someone else got there first.
		void operation.then((done) => void (done ?? this.query.refetch()));
	}

	/** Opens a dialog about these rows. */
	ask(ids: string[], task: Answer['task']): void {
		this.#idsInDialog = ids;
		this.dialogs.task = task;
	}

	answeredInDialog(operation: Operation): void {
		this.#remember(this.#idsInDialog, Promise.resolve(operation));
	}

	async undo(): Promise<void> {
		const last = this.#undoable.at(-1);
		if (!last) return;
		last.isTakenBack = true;
		const done = await last.operation;
		if (!done || !(await this.#series.run({ kind: 'undo', operation_id: done.id }))) return;
		await this.query.refetch({ cancelRefetch: false });
		const back = this.entries.find(({ id }) => last.ids.includes(id));
		if (back) this.point(back);
	}

	#remember(ids: string[], operation: Promise<Operation | null>): void {
		this.#given = [...this.#standing, new Given(ids, operation)];
	}

	#noteShown(since: number): void {
		const { id, likely } = this.current ?? {};
		const question = JSON.stringify([id, likely?.label, likely?.request]);
		if (question !== this.#shown.question) this.#shown = { question, since };
	}
}
