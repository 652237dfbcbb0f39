<script lang="ts">
	import Settings from '@lucide/svelte/icons/settings-2';
	import FailureNotice from '$lib/shared/failures/FailureNotice.svelte';
	import Button from '$lib/ui/Button.svelte';
	import OptionCard from '$lib/ui/OptionCard.svelte';
	import { NAME_LENGTH } from '../names';
	import TextField from '../TextField.svelte';
	import { countsInWords } from '../wording';
	import type { Candidate } from './database.svelte';
	import SampleItems from './SampleItems.svelte';

	let { candidate, onadjust }: { candidate: Candidate; onadjust: () => void } = $props();

	const { proposal, submission } = $derived(candidate);
</script>

<OptionCard
	type="checkbox"
	label={proposal.label}
	description={countsInWords(proposal)}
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
	{#if submission.generalFailure}<FailureNotice failure={submission.generalFailure} />{/if}
</OptionCard>
