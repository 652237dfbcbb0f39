import type { CreateQueryResult } from '@tanstack/svelte-query';
import { untrack } from 'svelte';
import type { TagServiceState, TagServiceStatus } from '$lib/contract/tag-service';
import { api } from '$lib/shared/api/client';
import { apiQuery } from '$lib/shared/api/query';
import { failureOf, showFailure } from '$lib/shared/failures/failures';
import { refreshQuietly } from '$lib/shared/live/refresh';
import { queryClient } from '$lib/shared/query-client';

export const TAG_SERVICE_HREF = '/aoh/settings/tag-service';

const SYNCING_POLL_MS = 1_000;
const RESTING_POLL_MS = 5_000;

/** The link to the TAG service, as every page sees it. */
class Connection {
	query = $state.raw<CreateQueryResult<TagServiceStatus>>();

	/** Undefined until known, and when no service is configured. */
	get state(): TagServiceState | undefined {
		return this.query?.data?.is_configured ? this.query.data : undefined;
	}

	/** The shell calls this once. It polls the status, and refreshes the page after each sync. */
	watch(): void {
		this.query = apiQuery('GET /api/tag-service', () => ({
			refetchInterval: ({ state: { data } }) =>
				data?.is_configured ? (data.is_syncing ? SYNCING_POLL_MS : RESTING_POLL_MS) : false,
			// Nobody asked for a poll, so its failure is not worth a toast.
			meta: { ignore: () => true }
		}));

		const syncedAt = $derived(this.state?.synced_at);
		let wasKnown = false;
		$effect(() => {
			if (syncedAt === undefined) return;
			if (wasKnown) untrack(refreshQuietly);
			wasKnown = true;
		});
	}

	async sync(): Promise<void> {
		try {
			await api('POST /api/tag-service/sync');
		} catch (error) {
			showFailure(failureOf(error), () => this.sync());
		}
		await queryClient.invalidateQueries({ queryKey: ['tag-service'] });
	}
}

export const tagService = new Connection();
