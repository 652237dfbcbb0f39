import { createQuery, keepPreviousData, type CreateQueryResult } from '@tanstack/svelte-query';
import type { Failure } from '$lib/contract/envelope';
import type { MappingProposal, SourceMapping } from '$lib/contract/source-mapping';
import { failureOf } from '$lib/shared/failures/failures';
import { Settled } from '$lib/ui/settled.svelte';
import { inspect, type Database } from './requests';

/** Tries a mapping on the database while it is being corrected. */
export class MappingTrial {
	readonly #typed: Settled;
	readonly #query: CreateQueryResult<MappingProposal[]>;

	constructor(database: Database, mapping: () => SourceMapping | undefined) {
		this.#typed = new Settled(() => JSON.stringify(mapping()) ?? '');
		this.#query = createQuery(() => {
			const { value } = this.#typed;
			return {
				// Without the address, which holds a password. Nothing is kept once the dialog closes.
				queryKey: ['mapping trial', value],
				queryFn: ({ signal }) => inspect(database, JSON.parse(value), signal),
				enabled: value !== '',
				placeholderData: keepPreviousData,
				staleTime: Infinity,
				gcTime: 0,
				meta: { claim: () => true }
			};
		});
	}

	get isTrying(): boolean {
		return this.#typed.isChanging || this.#query.isFetching;
	}

	get proposal(): MappingProposal | undefined {
		return this.#typed.value && !this.#query.isError ? this.#query.data?.[0] : undefined;
	}

	get failure(): Failure | undefined {
		return this.#query.error ? failureOf(this.#query.error) : undefined;
	}
}
