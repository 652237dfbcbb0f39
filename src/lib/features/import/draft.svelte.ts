import { createQuery, keepPreviousData, type CreateQueryResult } from '@tanstack/svelte-query';
import { untrack } from 'svelte';
import type { Failure } from '$lib/contract/envelope';
import type { ImportLayout, ImportOptions } from '$lib/contract/import';
import type { ImportPreview, Operation } from '$lib/contract/operation';
import { LIMITS } from '$lib/contract/limits';
import { newUuid } from '$lib/shared/api/client';
import { failureOf } from '$lib/shared/failures/failures';
import { Destination } from './destination.svelte';
import { importFile, previewFile } from './requests';

/** A chosen file on its way in: the user's corrections, their preview, and then the import. */
export class ImportDraft {
	options = $state.raw<ImportOptions>({});
	reason = $state('');
	acceptsDebris = $state(false);
	isSending = $state(false);
	operation = $state.raw<Operation>();

	/** The last one known, so that the choices stay on show while one of them is refused. */
	layout = $state.raw<ImportLayout>();
	readonly isTooLarge: boolean;
	readonly destination: Destination;
	/** The sources, by id, for which the server has asked the encoding. '' stands for any other destination. */
	#askedFor = $state.raw<string[]>([]);
	readonly #preview: CreateQueryResult<ImportPreview>;

	constructor(readonly file: File) {
		const id = newUuid();
		this.isTooLarge = file.size > LIMITS.importBytes;
		this.destination = new Destination(this);
		this.#preview = createQuery(() => {
			const options = this.#request;
			const isWanted = !this.isTooLarge && !this.isSending && !this.operation;
			return {
				queryKey: ['import preview', id, options],
				queryFn: ({ signal }) => previewFile(file, options, signal),
				enabled: isWanted && !this.destination.isLoading,
				placeholderData: keepPreviousData,
				staleTime: Infinity,
				gcTime: 0,
				meta: { claim: ({ errorCode }) => /^(IMPORT|SOURCE)_/.test(errorCode) }
			};
		});
		$effect(() => {
			const latest = this.failure?.details?.[0]?.layout ?? this.preview?.layout;
			if (latest) this.layout = latest;
			if (this.failure?.details?.[0]?.field === 'encoding' && !this.encoding)
				this.#askedFor = [...this.#askedFor, this.destination.updated?.id ?? ''];
		});
		// Learning renews the query's result, and would loop. Only a new preview or choice counts.
		const current = $derived(this.#preview.isPlaceholderData ? undefined : this.preview);
		$effect(() => {
			const preview = this.options && current;
			if (preview) untrack(() => this.destination.learnFrom(preview));
		});
	}

	/** Not so for a source that remembers the answer, even if a plain preview asked first. */
	get asksEncoding(): boolean {
		return this.#askedFor.includes(this.destination.updated?.id ?? '');
	}

	get encoding(): string | undefined {
		return this.options.encoding ?? (this.asksEncoding ? 'windows-1252' : undefined);
	}

	get #request(): ImportOptions {
		return { ...this.options, encoding: this.encoding, ...this.destination.options };
	}

	get preview(): ImportPreview | undefined {
		return this.#preview.isError ? undefined : this.#preview.data;
	}

	get isPreviewing(): boolean {
		return this.#preview.isFetching || (this.destination.isUnsettled && !this.#preview.isError);
	}

	get isReady(): boolean {
		const { nameProblem, confirmsDeletions } = this.destination;
		const isUnconfirmed =
			(this.preview?.pull?.deletes_most && !confirmsDeletions) ||
			(this.preview?.report.debris && !this.acceptsDebris);
		return this.preview !== undefined && !this.isPreviewing && !nameProblem && !isUnconfirmed;
	}

	get failure(): Failure | undefined {
		return this.#preview.error ? failureOf(this.#preview.error) : undefined;
	}

	choose(choice: ImportOptions): void {
		this.options = { ...this.options, ...choice };
		this.acceptsDebris = false;
		// Other ids match other items.
		if (choice.ref || choice.type) this.destination.known = undefined;
	}

	/** For a choice that changes what the columns are, so that those chosen no longer apply. */
	reread(choice: ImportOptions): void {
		const { encoding, delimiter, sheet, header, content } = this.options;
		this.options = { encoding, delimiter, sheet, header, content, ...choice };
		this.acceptsDebris = false;
		this.destination.known = undefined;
	}

	async submit(): Promise<void> {
		if (!this.isReady || this.isSending) return;
		this.isSending = true;
		const show = (operation: Operation): void => void (this.operation = operation);
		const options = {
			...this.#request,
			confirm_deletions: this.destination.confirmsDeletions || undefined,
			reason: this.reason.trim()
		};
		const finished = await importFile(this.file, options, { onaccepted: show, ondone: show });
		if (finished?.status !== 'done') this.operation = undefined;
		this.isSending = false;
	}
}
