import { onDestroy, untrack } from 'svelte';
import { toast } from 'svelte-sonner';
import { SvelteMap } from 'svelte/reactivity';
import type { Failure } from '$lib/contract/envelope';
import type { Tag } from '$lib/contract/tag';
import { fieldErrors } from '$lib/shared/failures/failures';
import { runOperation } from '$lib/shared/operations/run';
import { isStale } from '../tag-editing/dialog';

/** A description that is being typed or saved, or that could not be saved. */
export class Draft {
	/** The version that the text was written against. */
	tag: Tag;
	text: string;
	failure = $state.raw<Failure | null>(null);
	isSaving = $state(false);

	constructor(tag: Tag) {
		this.tag = $state.raw(tag);
		this.text = $state(tag.description);
	}

	get isChanged(): boolean {
		return this.text.trim() !== this.tag.description;
	}
}

/**
 * Describes the list's tags in place. The next editor opens before a save is answered, so that no
 * typing is lost to the wait, and a save that fails opens its editor again.
 */
export class Describing {
	readonly drafts = new SvelteMap<string, Draft>();
	/** The draft whose field is to have the focus. */
	current = $state.raw<Draft>();
	readonly #listed: () => Tag[];
	readonly #saved = new SvelteMap<string, { tag: Tag; operationId: string }>();
	/** The rows as they stood when an editor last opened. */
	#held = $state.raw<Tag[]>([]);
	#lastToast: string | undefined;
	#isShown = true;

	/** The list's rows. Those that were described keep their places, whatever its filter and order. */
	readonly rows: Tag[] = $derived.by(() => {
		const fresh = new SvelteMap(this.#listed().map((tag) => [tag.id, tag]));
		const held = this.#held.flatMap(({ id }) => {
			const [listed, draft, saved] = [fresh.get(id), this.drafts.get(id), this.#saved.get(id)?.tag];
			fresh.delete(id);
			if (draft?.isSaving) return { ...draft.tag, description: draft.text };
			return (
				(listed && listed.occ_lock >= (saved?.occ_lock ?? 0) ? listed : (saved ?? draft?.tag)) ?? []
			);
		});
		return [...held, ...fresh.values()];
	});

	/** `view` is the list's filter, order and page. */
	constructor(listed: () => Tag[], view: () => unknown) {
		this.#listed = listed;
		const written = $derived(JSON.stringify(view()));
		$effect(() => {
			void written;
			untrack(() => this.release());
		});
		onDestroy(() => (this.#isShown = false));
	}

	get hasBegun(): boolean {
		return this.#held.length > 0;
	}

	/** Lets the rows follow the list again, but for those with text that is not saved yet. */
	release(): void {
		this.#closeUnchanged();
		this.#saved.clear();
		this.#held = this.#held.filter(({ id }) => this.drafts.has(id));
	}

	/** Returns false for a tag that is not among the rows. */
	open(tag: Tag): boolean {
		const row = this.rows.find(({ id }) => id === tag.id);
		if (!row) return false;
		this.#held = this.rows;
		this.#closeUnchanged();
		this.current = this.drafts.get(tag.id) ?? new Draft(row);
		this.drafts.set(tag.id, this.current);
		return true;
	}

	close({ tag }: Draft): void {
		this.drafts.delete(tag.id);
	}

	/** Returns whether there was a next tag to go on to. */
	saveAndGoOn(draft: Draft): boolean {
		const below = this.rows.slice(this.rows.findIndex(({ id }) => id === draft.tag.id) + 1);
		const next = below.find(({ status }) => status === 'active');
		if (draft.isChanged) void this.#save(draft);
		else this.close(draft);
		return next !== undefined && this.open(next);
	}

	/** Takes back the description that was saved here, while that is the tag's last change. */
	undoFor({ id, occ_lock }: Tag): (() => Promise<unknown>) | undefined {
		const saved = this.#saved.get(id);
		if (saved?.tag.occ_lock !== occ_lock || this.drafts.has(id)) return undefined;
		return () => runOperation({ kind: 'undo', operation_id: saved.operationId });
	}

	async #save(draft: Draft): Promise<void> {
		const { tag } = draft;
		const description = draft.text.trim();
		[draft.isSaving, draft.failure] = [true, null];
		await runOperation(
			{ kind: 'update_tag', tag_id: tag.id, description, occ_lock: tag.occ_lock },
			{
				claim: (failure) => {
					draft.failure = failure;
					return this.#isShown && (isStale(failure) || 'description' in fieldErrors(failure));
				},
				ondone: ({ id }) => {
					const saved = { ...tag, description, occ_lock: tag.occ_lock + 1 };
					this.#saved.set(tag.id, { tag: saved, operationId: id });
					// A toast's Retry can succeed after more has been typed.
					[draft.tag, draft.failure] = [saved, null];
					if (!draft.isChanged) this.close(draft);
					// Each row has its own Undo, and a stack of toasts would cover the rows.
					if (this.#lastToast) toast.dismiss(this.#lastToast);
					this.#lastToast = id;
				}
			}
		);
		draft.isSaving = false;
	}

	#closeUnchanged(): void {
		for (const draft of this.drafts.values()) if (!draft.isChanged) this.close(draft);
	}
}
