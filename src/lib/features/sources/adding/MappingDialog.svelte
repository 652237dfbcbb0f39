<script lang="ts">
	import { createQuery } from '@tanstack/svelte-query';
	import { untrack } from 'svelte';
	import type { MappingProposal, SourceMapping } from '$lib/contract/source-mapping';
	import FailureNotice from '$lib/shared/failures/FailureNotice.svelte';
	import Button from '$lib/ui/Button.svelte';
	import Dialog from '$lib/ui/Dialog.svelte';
	import NotLoaded from '$lib/ui/NotLoaded.svelte';
	import { countsInWords } from '../wording';
	import { MappingDraft } from './mapping.svelte';
	import MappingFields from './MappingFields.svelte';
	import { readTables } from './requests';
	import SampleItems from './SampleItems.svelte';
	import { MappingTrial } from './trial.svelte';

	interface Props {
		url: string;
		/** Left out to start from nothing. */
		mapping?: SourceMapping;
		onuse: (proposal: MappingProposal) => void;
		onclose: () => void;
	}

	let { url, mapping, onuse, onclose }: Props = $props();

	const draft = new MappingDraft(untrack(() => mapping));
	const trial = new MappingTrial(
		untrack(() => url),
		() => draft.mapping
	);
	const tables = createQuery(() => ({
		queryKey: ['database tables'],
		queryFn: ({ signal }) => readTables(url, signal),
		staleTime: Infinity,
		gcTime: 0
	}));
	const { proposal, failure, isTrying } = $derived(trial);

	function use(): void {
		if (proposal && !isTrying) onuse(proposal);
	}
</script>

<Dialog
	title="Tables and columns"
	description="Say where the items and their tags are. The sample updates as you choose."
	size="panel"
	{onclose}
	onsubmit={use}
>
	{#if tables.data}
		<MappingFields {draft} tables={tables.data} />
		<hr />
		<section aria-label="Sample" aria-busy={isTrying} class={[isTrying && 'animate-pulse']}>
			<h3 aria-live="polite" class="mb-2 font-semibold">
				Sample
				{#if proposal}<span class="font-normal text-muted">· {countsInWords(proposal)}</span>{/if}
			</h3>
			{#if proposal}
				<SampleItems sample={proposal.sample} />
			{:else if failure}
				<FailureNotice {failure} />
			{:else}
				<p class="text-muted">
					{isTrying ? 'Reading the database…' : 'Choose every table and column to see a sample.'}
				</p>
			{/if}
		</section>
	{:else}
		<NotLoaded what="The tables" query={tables} />
	{/if}
	{#snippet footer()}
		<Button onclick={onclose}>Cancel</Button>
		<Button type="submit" variant="primary" disabled={!proposal || isTrying}>Use these</Button>
	{/snippet}
</Dialog>
