<script lang="ts">
	import type { MappingProposal } from '$lib/contract/source-mapping';
	import { counted } from '$lib/contract/wording';
	import Button from '$lib/ui/Button.svelte';
	import Form from '$lib/ui/Form.svelte';
	import Notice from '$lib/ui/Notice.svelte';
	import SearchField from '$lib/ui/SearchField.svelte';
	import CandidateCard from './CandidateCard.svelte';
	import type { Candidate, DatabaseDraft } from './database.svelte';
	import MappingDialog from './MappingDialog.svelte';

	/** More than these get a filter. */
	const FEW = 6;

	let { draft, candidates }: { draft: DatabaseDraft; candidates: Candidate[] } = $props();

	/** Without a candidate, a new one is being described. */
	let editing = $state.raw<{ candidate?: Candidate }>();

	let filter = $state('');

	function use(proposal: MappingProposal): void {
		if (editing?.candidate) editing.candidate.proposal = proposal;
		else draft.offer(proposal, true);
		editing = undefined;
	}
</script>

{#if candidates.length > FEW}
	<SearchField
		label="Filter the {candidates.length} found"
		value={filter}
		onsearch={(text) => (filter = text)}
	/>
{/if}
<Form class="flex flex-col gap-2" isChanged onsubmit={() => draft.addChosen()}>
	<p tabindex="-1" class="sr-only" {@attach (found) => found.focus()}>
		Found {counted(candidates.length, 'tagged table')}.
	</p>
	{#each draft.matching(filter) as candidate (candidate)}
		<CandidateCard
			{candidate}
			existing={draft.sourceOf(candidate.proposal)}
			onadjust={() => (editing = { candidate })}
		/>
	{:else}
		{#if filter}
			<Notice>
				<p>
					None of them matches. <button type="button" class="link" onclick={() => (filter = '')}>
						Clear the filter
					</button>
				</p>
			</Notice>
		{:else}
			<Notice>
				<p class="font-medium">No tagged tables were found</p>
				<p class="text-muted">
					Check that this is the right database and that the account may read its tables, or choose
					the tables yourself.
				</p>
			</Notice>
		{/if}
	{/each}
	<div class="sticky bottom-0 flex flex-wrap gap-2 bg-surface py-3">
		<Button type="submit" variant="primary" disabled={draft.chosen.length === 0}>
			Add {draft.chosen.length > 1 ? `${draft.chosen.length} sources` : 'source'}
		</Button>
		<Button onclick={() => (editing = {})}>Choose tables myself</Button>
	</div>
</Form>

{#if editing}
	<MappingDialog
		database={{ url: draft.url }}
		description="Say where the items and their tags are. The sample updates as you choose."
		submitLabel="Use these"
		mapping={editing.candidate?.proposal.mapping}
		onuse={use}
		onclose={() => (editing = undefined)}
	/>
{/if}
