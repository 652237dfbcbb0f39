<script lang="ts">
	import type { OperationRef } from '$lib/contract/operation-ref';
	import type { Source } from '$lib/contract/source';
	import { counted } from '$lib/contract/wording';
	import { may } from '$lib/shared/account/account';
	import { withParams } from '$lib/shared/api/client';
	import { SOURCE_KINDS } from '$lib/shared/sources/kinds';
	import { isOneWay } from '$lib/shared/sources/waiting';
	import { formatBytes } from '$lib/ui/format';
	import RelativeTime from '$lib/ui/RelativeTime.svelte';
	import type { SourceActions } from './actions.svelte';
	import FileAge from './FileAge.svelte';
	import LastChange from './LastChange.svelte';
	import { contentInWords, intervalInWords, mappingInWords, placeOf } from './wording';

	let { source, actions }: { source: Source; actions: SourceActions } = $props();

	const { file, mapping, checked_at, pull_every_minutes } = $derived(source);
	const { label, icon: Icon, role } = $derived(SOURCE_KINDS[source.kind]);
	const detail = $derived([file && formatBytes(file.bytes), source.user && `as ${source.user}`]);
</script>

{#snippet change(term: string, operation: OperationRef | null)}
	<dt>{term}</dt>
	<dd>
		{#if operation}
			<LastChange {operation} />
		{:else}
			Never
		{/if}
	</dd>
{/snippet}

<section aria-label="About this source" class="flex flex-col gap-5 wrap-anywhere">
	<div class="flex items-center gap-3">
		<span class="grid size-11 shrink-0 place-items-center rounded-xl border bg-canvas text-muted">
			<Icon class="size-5" />
		</span>
		<div>
			<h2 class="text-base font-semibold">{placeOf(source) ?? source.name}</h2>
			<p class="text-muted">{[label, ...detail].filter(Boolean).join(' · ')}</p>
		</div>
	</div>
	<dl class="grid grid-cols-[6.5rem_1fr] items-baseline gap-x-3 gap-y-2 [&>dt]:text-muted">
		{#if checked_at}
			<dt>Items</dt>
			<dd>
				<a
					class="link"
					href={withParams('/aoh/items', { source_id: source.id, include_archived: true })}
				>
					{counted(source.items, 'item')}
				</a>
				{#if !file}<span class="text-muted">· checked <RelativeTime time={checked_at} /></span>{/if}
			</dd>
		{/if}
		{#if mapping}
			<dt>Tables</dt>
			<dd>
				{mappingInWords(mapping)}
				<span class="text-muted">·</span>
				<button
					type="button"
					class="link"
					aria-label="Change tables"
					onclick={actions.mapping(source).run}
				>
					Change
				</button>
			</dd>
		{/if}
		{#if may(role) && (file || source.kind !== 'file')}
			{@const content = contentInWords(source)}
			<dt>Content</dt>
			<dd>
				{content || 'No descriptions or pictures'}
				<span class="text-muted">·</span>
				<button
					type="button"
					class="link"
					aria-label="{content ? 'Change' : 'Add'} descriptions and pictures"
					onclick={actions.content(source).run}
				>
					{content ? 'Change' : 'Add'}
				</button>
			</dd>
		{/if}
		{#if source.running}<dt>In progress</dt>
			<dd>{source.running.summary}</dd>{/if}
		{@render change(file ? 'Last import' : 'Last pull', source.last_pull)}
		{#if !isOneWay(source)}{@render change(
				file ? 'Last download' : 'Last push',
				source.last_push
			)}{/if}
		{#if !file}
			<dt>Pulls</dt>
			<dd>
				{pull_every_minutes ? intervalInWords(pull_every_minutes) : 'Manual only'}
				{#if may(role)}
					<span class="text-muted">·</span>
					<button type="button" class="link" onclick={actions.settings(source).run}>Change</button>
				{/if}
			</dd>
		{/if}
	</dl>
	{#if file && !isOneWay(source)}<FileAge {file} />{/if}
</section>
