<script lang="ts">
	import { createQuery, keepPreviousData } from '@tanstack/svelte-query';
	import { untrack } from 'svelte';
	import type { MappingProposal, SourceMapping } from '$lib/contract/source-mapping';
	import FailureNotice from '$lib/shared/failures/FailureNotice.svelte';
	import { failureOf } from '$lib/shared/failures/failures';
	import Dialog from '$lib/ui/Dialog.svelte';
	import NotLoaded from '$lib/ui/NotLoaded.svelte';
	import { Settled } from '$lib/ui/settled.svelte';
	import SourceFailure from '../SourceFailure.svelte';
	import { Submission } from '../submission.svelte';
	import { countsInWords } from '../wording';
	import { MappingDraft } from './mapping.svelte';
	import MappingFields from './MappingFields.svelte';
	import { inspect, readTables, type Database } from './requests';
	import SampleItems from './SampleItems.svelte';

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
	const typed = new Settled(() => JSON.stringify(draft.mapping) ?? '');
	const trial = createQuery(() => {
		const { value } = typed;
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
	const tables = createQuery(() => ({
		queryKey: ['database tables'],
		queryFn: ({ signal }) => readTables(database, signal),
		staleTime: Infinity,
		gcTime: 0
	}));
	const submission = new Submission();
	const isTrying = $derived(typed.isChanging || trial.isFetching);
	const proposal = $derived(typed.value && !trial.isError ? trial.data?.[0] : undefined);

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
			{:else if trial.error}
				<FailureNotice failure={failureOf(trial.error)} />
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
