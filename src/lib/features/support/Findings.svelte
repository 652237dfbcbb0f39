<script lang="ts">
	import type { Investigation } from '$lib/contract/support';
	import { counted } from '$lib/contract/wording';
	import { operationHref, replayFromHref } from '$lib/shared/navigation/links';
	import StatusBadge from '$lib/shared/operations/StatusBadge.svelte';
	import Badge from '$lib/ui/Badge.svelte';
	import Copyable from '$lib/ui/Copyable.svelte';
	import { formatMoment } from '$lib/ui/format';
	import Notice from '$lib/ui/Notice.svelte';
	import TimelineStep from './TimelineStep.svelte';
	import { whoOf } from './wording';

	let { investigation }: { investigation: Investigation } = $props();

	const { failure, timeline, operations, entries_omitted } = $derived(investigation);
	const first = $derived(timeline.find(({ person }) => person) ?? timeline[0]);
	const when = $derived(first?.started_at ?? operations[0]?.created_at);
</script>

<div class="gutter flex max-w-4xl flex-col gap-6 py-5 wrap-anywhere">
	<dl
		class="grid items-baseline gap-x-3 sm:grid-cols-[7.5rem_1fr] sm:gap-y-2 max-sm:[&>dd]:mb-2 [&>dt]:text-muted"
	>
		{#if failure}
			<dt>{first?.kind === 'sync' ? 'Message' : 'The user saw'}</dt>
			<dd class="text-base font-medium">{failure.user_message}</dd>
			<dt>Code</dt>
			<dd><Badge tone="danger">{failure.error_code}</Badge></dd>
			{#if failure.caused_by}
				{@const { type, name, operation } = failure.caused_by}
				<dt class="capitalize">{type}</dt>
				<dd>{name}</dd>
				<dt>Caused by</dt>
				<dd>
					<a class="link" href={operationHref(operation.id)}>{operation.summary}</a>
					· {operation.created_by_name},
					<time datetime={operation.created_at}>{formatMoment(operation.created_at)}</time>
				</dd>
			{/if}
		{:else}
			<dt>Outcome</dt>
			<dd class="font-medium">No failure is recorded under this ID.</dd>
		{/if}
		<dt>Who</dt>
		<dd>{first ? whoOf(first) : operations[0]?.created_by_name}</dd>
		{#if when}
			<dt>When</dt>
			<dd>
				<time datetime={when}>{formatMoment(when)}</time> ·
				<a class="link" href={replayFromHref(when)}>Replay this moment</a>
			</dd>
		{/if}
		{#if operations.length > 0}<dt>In the history</dt>{/if}
		{#each operations as operation (operation.id)}
			<dd class="sm:col-start-2">
				<a class="link mr-1" href={operationHref(operation.id)}>{operation.summary}</a>
				<StatusBadge {operation} />
			</dd>
		{/each}
		<dt>Correlation ID</dt>
		<dd><Copyable label="Copy correlation ID" text={investigation.correlation_id} /></dd>
	</dl>

	{#if failure}
		<Notice tone="warning">
			<h2 class="font-semibold">What to do next</h2>
			<p>{failure.next_step}</p>
		</Notice>
	{/if}

	<section class="flex flex-col gap-3">
		<h2 class="font-semibold">Timeline</h2>
		{#if timeline.length === 0}
			<p class="text-muted">No trace is kept under this ID, but the history has the change.</p>
		{:else}
			<ol aria-label="Timeline">
				{#each timeline as entry, index (index)}<TimelineStep {entry} {operations} />{/each}
			</ol>
		{/if}
		{#if entries_omitted > 0}
			<p class="text-muted">
				Not shown: {counted(entries_omitted, 'more step')} under this ID.
			</p>
		{/if}
	</section>
</div>
