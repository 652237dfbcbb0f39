<script lang="ts">
	import { createQuery } from '@tanstack/svelte-query';
	import { untrack } from 'svelte';
	import type { MappingProposal, SourceMapping } from '$lib/contract/source-mapping';
	import FailureNotice from '$lib/shared/failures/FailureNotice.svelte';
	import Dialog from '$lib/ui/Dialog.svelte';
	import NotLoaded from '$lib/ui/NotLoaded.svelte';
	import SourceFailure from '../SourceFailure.svelte';
	import { Submission } from '../submission.svelte';
	import { countsInWords } from '../wording';
	import { MappingDraft } from './mapping.svelte';
	import MappingFields from './MappingFields.svelte';
	import { readTables, type Database } from './requests';
	import SampleItems from './SampleItems.svelte';
	import { MappingTrial } from './trial.svelte';

	interface Props {
		database: Database;
		/** Left out to start from nothing. */
		mapping?: SourceMapping;
		description: string;
		submitLabel: string;
		/** If it fails, the dialog shows why. */
		onuse: (proposal: MappingProposal) => unknown;
		onclose: () => void;
	}

	let { database, mapping, description, submitLabel, onuse, onclose }: Props = $props();

	const draft = new MappingDraft(untrack(() => mapping));
	const trial = new MappingTrial(
		untrack(() => database),
		() => draft.mapping
	);
	const tables = createQuery(() => ({
		queryKey: ['database tables'],
		queryFn: ({ signal }) => readTables(database, signal),
		staleTime: Infinity,
		gcTime: 0
	}));
	const submission = new Submission();
	const { proposal, failure, isTrying } = $derived(trial);

	async function use(): Promise<void> {
		if (proposal && !isTrying) await submission.send(async () => onuse(proposal));
	}
</script>

<Dialog
	title="Tables and columns"
	{description}
	size="panel"
	{submitLabel}
	disabled={!proposal || isTrying}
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
	<SourceFailure failure={submission.failure} />
</Dialog>
