<script lang="ts">
	import { describeStep } from '$lib/contract/tidy';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import Field from '$lib/ui/Field.svelte';
	import Input from '$lib/ui/Input.svelte';
	import Select from '$lib/ui/Select.svelte';
	import { SEPARATORS, type Recipe } from './recipe.svelte';

	let { recipe = $bindable() }: { recipe: Recipe } = $props();
</script>

<div role="group" aria-label="Steps" class="flex flex-wrap gap-x-5 gap-y-1">
	<Checkbox bind:checked={recipe.stripsHash}>Remove a leading #</Checkbox>
	<Checkbox bind:checked={recipe.stripsCommas}>Remove trailing commas and semicolons</Checkbox>
	<Checkbox bind:checked={recipe.splitsCamelCase}>Split CamelCase</Checkbox>
	<Checkbox bind:checked={recipe.lowersCase}>Lower case</Checkbox>
	<button type="button" class="link leading-6" onclick={() => recipe.chooseUsual()}>
		Use the usual steps
	</button>
</div>
<div class="@container">
	<div class="grid grid-cols-2 gap-x-3 gap-y-2 @xl:grid-cols-3">
		<div class="col-span-2 @xl:col-span-1">
			<Field label="Between words">
				<Select options={SEPARATORS} bind:value={recipe.separator} />
			</Field>
		</div>
		<Field label="Find">
			<Input spellcheck="false" bind:value={recipe.find} />
		</Field>
		<Field label="Replace with">
			<Input spellcheck="false" bind:value={recipe.replace} />
		</Field>
		<Checkbox class="col-span-2 @xl:col-start-2" bind:checked={recipe.isRegex}>
			Regular expression <span class="text-muted">($1 is its first group)</span>
		</Checkbox>
	</div>
</div>
{#if recipe.further.length > 0}
	<div role="group" aria-label="Further steps" class="flex flex-col gap-1">
		{#each recipe.further as further, at (at)}
			<Checkbox bind:checked={further.isKept}>Then {describeStep(further.step)}</Checkbox>
		{/each}
	</div>
{/if}
