<script lang="ts">
	import { counted, quoted } from '$lib/contract/wording';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import OptionCard from '$lib/ui/OptionCard.svelte';
	import Segmented from '$lib/ui/Segmented.svelte';
	import { NAME_LENGTH } from '../sources/names';
	import TextField from '../sources/TextField.svelte';
	import type { Destination } from './destination.svelte';

	const MODES = [
		{ value: 'add', label: 'Add tags' },
		{ value: 'replace', label: 'Replace tags' }
	] as const;
	const MODE_HINTS = {
		add: 'Items keep the tags that they have.',
		replace: 'Each item gets exactly the file’s tags.'
	};

	let { destination }: { destination: Destination } = $props();

	const name = $props.id();
	const { updatable, updated, isNew, known } = $derived(destination);

	function radio(choice: string, checked: boolean) {
		return { type: 'radio', name, checked, onchange: () => destination.choose(choice) };
	}
</script>

<div role="radiogroup" aria-label="Where the file goes" class="grid gap-2">
	{#each updatable as source (source.id)}
		<OptionCard
			{...radio(source.id, source.id === updated?.id)}
			label="Update {quoted(source.name)}"
			description="A newer export of that source. New items and tags are added, and your changes are kept."
		>
			<Checkbox bind:checked={destination.isComplete}>
				<span>
					This file is complete<span class="text-muted">: delete the items that are not in it</span>
				</span>
			</Checkbox>
		</OptionCard>
	{/each}
	{#if destination.canBeNew}
		<OptionCard
			{...radio('new', isNew)}
			label={updatable.length > 0 ? 'Keep as a new source' : 'Keep as a source'}
			description={destination.canDownload
				? 'After cleaning, download the same file with only its tags changed.'
				: 'Update it later from a newer export. This format cannot be downloaded again.'}
		>
			<div class="max-w-sm">
				<TextField
					label="Source name"
					maxlength={NAME_LENGTH}
					error={destination.nameProblem}
					bind:value={() => destination.name, (typed) => (destination.typedName = typed)}
				/>
			</div>
			{#if known && destination.canAdopt}
				<Checkbox
					bind:checked={() => destination.adopts, (wants) => (destination.wantsToAdopt = wants)}
				>
					<span>
						Use the {counted(known.items, 'item')} already in the library<span class="text-muted">
							, rather than adding them again
						</span>
					</span>
				</Checkbox>
			{/if}
			{#if destination.leftBehind > 0}
				<Checkbox
					bind:checked={() => destination.takesOver, (wants) => destination.setTakesOver(wants)}
				>
					<span>
						Take over the {counted(destination.leftBehind, 'item')} that a removed source left here
					</span>
				</Checkbox>
			{/if}
		</OptionCard>
	{/if}
	<OptionCard
		{...radio('none', !updated && !isNew)}
		label="Import once"
		description="Bring in the items and tags, and don’t keep the file."
	>
		<div class="flex flex-wrap items-center gap-x-3 gap-y-1.5">
			<Segmented
				label="For items that are already here"
				options={MODES}
				value={destination.mode}
				onchange={(mode) => (destination.mode = mode)}
			/>
			<p class="text-muted">{MODE_HINTS[destination.mode]}</p>
		</div>
	</OptionCard>
</div>
