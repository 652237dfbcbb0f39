<script lang="ts">
	import type { TagGroup } from '$lib/contract/tag';
	import Checkbox from '$lib/ui/Checkbox.svelte';

	let { group, onchange }: { group: TagGroup; onchange: (group: TagGroup) => void } = $props();

	const AMOUNTS = [
		{ label: 'Any number', at_most_one: false, required: false },
		{ label: 'Exactly one', at_most_one: true, required: true },
		{ label: 'At most one', at_most_one: true, required: false },
		{ label: 'At least one', at_most_one: false, required: true }
	];
	const name = $props.id();
</script>

<fieldset class="min-w-0">
	<legend class="mb-1.5 font-medium">How many of its tags should an item have?</legend>
	<div class="grid grid-cols-2 gap-2">
		{#each AMOUNTS as { label, at_most_one, required } (label)}
			<label
				class="flex h-9 cursor-pointer items-center gap-2 rounded-md border px-2.5 font-medium hover:border-line-strong has-checked:border-accent has-checked:bg-accent-soft"
			>
				<input
					type="radio"
					{name}
					class="size-3.5 shrink-0"
					checked={group.at_most_one === at_most_one && group.required === required}
					onchange={() => onchange({ ...group, at_most_one, required })}
				/>
				{label}
			</label>
		{/each}
	</div>
	{#if group.at_most_one}
		<p class="mt-1.5 text-xs text-muted">Choosing a second tag for an item replaces the first.</p>
	{/if}
</fieldset>
<div>
	<Checkbox bind:checked={() => !group.suggest, (isOn) => onchange({ ...group, suggest: !isOn })}>
		Leave its tags out of suggestions
	</Checkbox>
	<p class="pl-5.5 text-xs text-muted">Typing a tag’s name still finds it.</p>
</div>
