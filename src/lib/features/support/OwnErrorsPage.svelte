<script lang="ts">
	import CircleCheck from '@lucide/svelte/icons/circle-check';
	import { apiQuery } from '$lib/shared/api/query';
	import { withRemembered } from '$lib/shared/failures/remembered';
	import Copyable from '$lib/ui/Copyable.svelte';
	import EmptyState from '$lib/ui/EmptyState.svelte';
	import { formatMoment } from '$lib/ui/format';
	import Notice from '$lib/ui/Notice.svelte';
	import PageHeader from '$lib/ui/PageHeader.svelte';
	import Skeleton from '$lib/ui/Skeleton.svelte';

	const stored = apiQuery('GET /api/support/my-errors', () => ({
		staleTime: 0,
		// In an outage, this page must not add to the errors that it lists.
		meta: { ignore: () => true }
	}));
	const errors = $derived(withRemembered(stored.data ?? []));
</script>

<PageHeader title="My errors" />

{#if stored.isError}
	<div class="gutter pt-4">
		<Notice tone="warning">
			The server’s list could not be loaded, so errors from your other browsers may be missing.
		</Notice>
	</div>
{/if}
{#if errors.length > 0}
	<p class="gutter border-b py-3 text-muted">If you contact support, give the error’s ID.</p>
	<ol aria-label="My recent errors">
		{#each errors as { correlation_id, occurred_at, user_message } (correlation_id)}
			<li
				class="gutter flex justify-between gap-x-6 border-b py-2.5 max-lg:flex-col lg:items-center"
			>
				<div class="min-w-0">
					<p class="font-medium wrap-anywhere">{user_message}</p>
					<time datetime={occurred_at} class="text-xs text-muted">{formatMoment(occurred_at)}</time>
				</div>
				<span class="shrink-0 text-muted">
					<Copyable label="Copy correlation ID" text={correlation_id} />
				</span>
			</li>
		{/each}
	</ol>
{:else if stored.isPending}
	<Skeleton />
{:else}
	<EmptyState
		icon={CircleCheck}
		title="No recent errors"
		description="If something goes wrong, its message and its ID stay here after you dismiss it."
	/>
{/if}
