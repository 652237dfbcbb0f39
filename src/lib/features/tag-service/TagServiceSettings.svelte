<script lang="ts">
	import Unplug from '@lucide/svelte/icons/unplug';
	import CorrelationId from '$lib/shared/failures/CorrelationId.svelte';
	import Badge from '$lib/ui/Badge.svelte';
	import EmptyState from '$lib/ui/EmptyState.svelte';
	import { formatNumber } from '$lib/ui/format';
	import Notice from '$lib/ui/Notice.svelte';
	import NotLoaded from '$lib/ui/NotLoaded.svelte';
	import RelativeTime from '$lib/ui/RelativeTime.svelte';
	import { tagService } from './connection.svelte';
	import { healthOf } from './health';
	import Problems from './Problems.svelte';
	import PublishOffer from './PublishOffer.svelte';
	import SyncButton from './SyncButton.svelte';

	const { query, state } = $derived(tagService);
</script>

{#if state}
	{@const { label, tone } = healthOf(state)}
	<div class="gutter mx-auto flex w-full max-w-3xl flex-col gap-7 py-6 md:py-8">
		<div class="flex flex-wrap items-center justify-between gap-y-1.5">
			<h2 class="text-xl font-semibold tracking-tight">TAG service</h2>
			<SyncButton />
			<p class="w-full text-muted">
				New tags, names and descriptions are shared with the platform’s other services. Their
				changes arrive every minute while someone is using Tagwright.
			</p>
		</div>
		<dl class="grid grid-cols-[7.5rem_1fr] items-baseline gap-2 [&>dt]:text-muted">
			<dt>Connection</dt>
			<dd><span role="status"><Badge {tone}>{label}</Badge></span></dd>
			<dt>Last synced</dt>
			<dd><RelativeTime time={state.synced_at} /></dd>
			<dt>Shared tags</dt>
			<dd class="tabular-nums">{formatNumber(state.shared_count)}</dd>
			<dt>History</dt>
			<dd><a class="link" href="/aoh/history?kind=sync_tags">Outside changes</a></dd>
		</dl>
		{#if state.error}
			<Notice tone="warning">
				<p>
					<strong class="font-semibold">The last sync did not finish.</strong>
					{state.error.userMessage}
				</p>
				<CorrelationId id={state.error.correlationId} />
			</Notice>
		{/if}
		<!-- Until a sync has matched tags by name, every tag looks unpublished. -->
		{#if state.synced_at && state.unpublished_count > 0}
			<PublishOffer count={state.unpublished_count} />
		{/if}
		{#if state.problem_count > 0}
			<Problems problems={state.problems} count={state.problem_count} />
		{/if}
	</div>
{:else if query?.data}
	<EmptyState
		icon={Unplug}
		title="No TAG service is connected"
		description="To share tags with a platform’s other services, start Tagwright with TAG_URL set to its address."
	/>
{:else}
	<NotLoaded what="The status" {query} />
{/if}
