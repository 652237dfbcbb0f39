import type { Failure } from '$lib/contract/envelope';
import { failureOf, fieldErrors } from '$lib/shared/failures/failures';
import { remember } from '$lib/shared/failures/remembered';

/** A form's request that is no operation. Its failure stays in the form, beside what was typed. */
export class Submission {
	failure = $state.raw<Failure>();
	readonly errors = $derived(fieldErrors(this.failure));

	/** `fields` are those that show their own errors. */
	constructor(private readonly fields: string[] = []) {}

	/** The failure, unless a field shows it. */
	get generalFailure(): Failure | undefined {
		const isBesideField = this.fields.some((field) => field in this.errors);
		// What the source itself said is worth its correlation ID, whichever field it blames.
		return isBesideField && !this.#isFromSource ? undefined : this.failure;
	}

	errorOf(field: string): string | undefined {
		return this.#isFromSource ? undefined : this.errors[field];
	}

	get #isFromSource(): boolean {
		return /^SOURCE_(?!(NAME|TYPE)_TAKEN)/.test(this.failure?.errorCode ?? '');
	}

	async send(work: () => Promise<unknown>): Promise<void> {
		this.failure = undefined;
		try {
			await work();
		} catch (error) {
			this.failure = failureOf(error);
			remember(this.failure);
		}
	}
}
