<script lang="ts">
	import Settings from '@lucide/svelte/icons/settings-2';
	import type { Source } from '$lib/contract/source';
	import { listed, quoted } from '$lib/contract/wording';
	import Button from '$lib/ui/Button.svelte';
	import OptionCard from '$lib/ui/OptionCard.svelte';
	import { NAME_LENGTH } from '../names';
	import SourceFailure from '../SourceFailure.svelte';
	import TextField from '../TextField.svelte';
	import { countsInWords } from '../wording';
	import AdoptChoice from './AdoptChoice.svelte';
	import type { Candidate } from './database.svelte';
	import SampleItems from './SampleItems.svelte';

	interface Props {
		candidate: Candidate;
		/** The source that has these items already. */
		existing?: Source;
		onadjust: () => void;
	}

	let { candidate, existing, onadjust }: Props = $props();

	const { proposal, submission } = $derived(candidate);
	const description = $derived.by(() => {
		if (existing) return `Already added as ${quoted(existing.name)}`;
		const examples = [...new Set(proposal.sample.flatMap(({ tags }) => tags))].slice(0, 3);
		return countsInWords(proposal) + (examples.length > 0 ? ` such as ${listed(examples)}` : '');
	});
</script>

<OptionCard
	type="checkbox"
	label={proposal.label}
	{description}
	checked={candidate.isChosen}
	onchange={({ currentTarget }) => (candidate.isChosen = currentTarget.checked)}
>
	<SampleItems sample={proposal.sample} />
	<div class="grid items-start gap-2 sm:grid-cols-[1fr_auto]">
		<TextField
			label="Name"
			maxlength={NAME_LENGTH}
			required
			error={submission.errorOf('name')}
			bind:value={candidate.name}
		/>
		<Button icon={Settings} class="sm:mt-6.5" onclick={onadjust}>Adjust tables and columns</Button>
	</div>
	<AdoptChoice bind:itemType={candidate.itemType} />
	<SourceFailure failure={submission.generalFailure} />
</OptionCard>
