import {
	isRewritable,
	type ImportLayout,
	type ImportOptions,
	type ImportReport
} from '$lib/contract/import';
import type { ImportPreview } from '$lib/contract/operation';
import { DEFAULT_ITEM_TYPE } from '$lib/contract/item';
import type { Source } from '$lib/contract/source';
import { quoted } from '$lib/contract/wording';
import { failureOf, showFailure } from '$lib/shared/failures/failures';
import { urlState } from '$lib/shared/navigation/url-state';
import { sourcesQuery } from '$lib/shared/sources/queries';
import { Settled } from '$lib/ui/settled.svelte';
import { freeName, isTaken, namesInUse } from '../sources/names';
import { unusedItemType } from '../sources/queries';
import { isNamedLike, shareUnchanged, sourcesShapedLike, withoutExtension } from './same-shape';

/** A preview uploads the whole file, so it waits longer than most for typing to end. */
const TYPING_PAUSE_MS = 600;
/** With less in common than this, and another name, a file does not start out as an update. */
const LEAST_UNCHANGED = 0.1;

interface FileInHand {
	readonly file: File;
	readonly options: ImportOptions;
	readonly layout: ImportLayout | undefined;
}

interface KnownItems extends Pick<ImportReport, 'overwritten'> {
	items: number;
	unchanged: number;
}

/** Where a file goes: into a source that it updates, into a new source, or into none. */
export class Destination {
	/** `new`, `none` or a source's id. Empty until the user chooses. */
	chosen = $state(urlState.get('source'));
	typedName = $state<string>();
	wantsToAdopt = $state<boolean>();
	mode = $state<'add' | 'replace'>('add');
	isComplete = $state(false);
	confirmsDeletions = $state(false);
	/** The file's items that a plain import would find in the library. Undefined until looked up. */
	known = $state.raw<KnownItems>();
	/** How many items a removed source left here, which a new source would take over. */
	leftBehind = $state(0);
	takesOver = $state(true);

	#typeApart = $state<string>();
	readonly #draft: FileInHand;
	readonly #askedFor = urlState.get('source');
	readonly #sources = sourcesQuery();
	readonly #taken = $derived(namesInUse(this.#sources.data));
	readonly #settledName: Settled;

	constructor(draft: FileInHand) {
		this.#draft = draft;
		this.#settledName = new Settled(() => this.typedName ?? '', TYPING_PAUSE_MS);
	}

	get isLoading(): boolean {
		return this.#sources.isPending;
	}

	/** The sources that the file is offered to. */
	get updatable(): Source[] {
		const { layout, file, options } = this.#draft;
		if (options.content === 'vocabulary') return [];
		const files = this.#sources.data?.filter(({ kind }) => kind === 'file') ?? [];
		const alike = layout ? sourcesShapedLike(layout, file.name, files) : [];
		const askedFor = files.filter(({ id }) => id === this.#askedFor);
		return [...askedFor, ...alike.filter(({ id }) => id !== this.#askedFor)];
	}

	get updated(): Source | undefined {
		if (this.chosen === 'new' || this.chosen === 'none') return undefined;
		return this.updatable.find(({ id }) => id === this.chosen) ?? this.updatable[0];
	}

	/** A vocabulary cannot be a source. Without the list of sources, no name is known to be free. */
	get canBeNew(): boolean {
		const { options, layout } = this.#draft;
		return (options.content ?? layout?.content) === 'items' && this.#sources.data !== undefined;
	}

	get isNew(): boolean {
		if (this.updated || !this.canBeNew || this.chosen === 'none') return false;
		return this.chosen === 'new' || (this.canDownload && !this.#isOwnExport);
	}

	get canDownload(): boolean {
		return isRewritable(this.#draft.layout?.format ?? 'csv');
	}

	/** An export of ours that comes back edited has no other home to return to. */
	get #isOwnExport(): boolean {
		const { layout } = this.#draft;
		return Boolean(this.known?.items && layout?.type && layout.ref === 'ref');
	}

	get canAdopt(): boolean {
		return Boolean(this.known?.items);
	}

	/** Unrelated files can share their ids, so it starts on only when the items look the same. */
	get adopts(): boolean {
		const { items = 0, unchanged = 0 } = this.known ?? {};
		return this.wantsToAdopt ?? (unchanged >= items / 2 && this.updatable.length === 0);
	}

	get overwrittenByAdopting(): ImportReport['overwritten'] {
		return this.isNew && this.canAdopt && this.adopts ? this.known?.overwritten : undefined;
	}

	get name(): string {
		return this.typedName ?? this.#defaultName;
	}

	get #defaultName(): string {
		return freeName(withoutExtension(this.#draft.file.name), this.#taken);
	}

	/** The server takes a name that is in use as an update, so it is refused here. */
	get nameProblem(): string | undefined {
		if (!this.isNew) return undefined;
		if (!this.name.trim()) return 'Give the source a name.';
		if (!isTaken(this.name, this.#taken)) return undefined;
		return `Another source uses the name ${quoted(this.name.trim())}. Choose another.`;
	}

	/** Whether the preview on show, or on its way, is not yet that of what was chosen. */
	get isUnsettled(): boolean {
		return (
			this.isNew &&
			(!this.known || this.#settledName.isChanging || (!this.takesOver && !this.#typeApart))
		);
	}

	get options(): ImportOptions {
		if (this.updated) return { source: this.updated.name, complete: this.isComplete || undefined };
		// A plain preview comes first, to find the items that a new source could adopt.
		if (!this.isNew || !this.known) {
			return { mode: this.canBeNew && this.mode === 'replace' ? 'replace' : undefined };
		}
		const typed = this.#settledName.value.trim();
		return {
			source: typed && !isTaken(typed, this.#taken) ? typed : this.#defaultName,
			item_type:
				this.canAdopt && this.adopts
					? DEFAULT_ITEM_TYPE
					: this.takesOver
						? undefined
						: this.#typeApart
		};
	}

	async setTakesOver(isWanted: boolean): Promise<void> {
		this.takesOver = isWanted;
		try {
			this.#typeApart ??= await unusedItemType(this.name);
		} catch (error) {
			this.takesOver = true;
			showFailure(failureOf(error));
		}
	}

	learnFrom(preview: ImportPreview): void {
		const { pull, layout, total, items_created, items_changed, report } = preview;
		if (this.takesOver) this.leftBehind = preview.takes_over ?? 0;
		if (!pull && layout.content === 'items') {
			this.known = {
				items: total - items_created,
				unchanged: total - items_changed + (report.items_described ?? 0),
				overwritten: report.overwritten
			};
		} else if (!this.chosen && this.#looksUnrelated(preview)) this.chosen = 'new';
	}

	#looksUnrelated(preview: ImportPreview): boolean {
		const { updated } = this;
		if (!updated || !preview.pull || isNamedLike(updated, this.#draft.file.name)) return false;
		return shareUnchanged(updated, preview) < LEAST_UNCHANGED;
	}

	keepApart(): void {
		this.choose('new');
		this.wantsToAdopt = false;
	}

	choose(choice: string): void {
		this.chosen = choice;
		this.confirmsDeletions = false;
	}
}
