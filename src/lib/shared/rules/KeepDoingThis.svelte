<!-- @component The tick box that turns a dialog's change into a standing rule, and what that rule says. -->
<script lang="ts">
	import type { Snippet } from 'svelte';
	import Checkbox from '$lib/ui/Checkbox.svelte';

	interface Props {
		checked: boolean;
		/** Says what the box is for, until there is a `sentence` to show. */
		hint: string;
		sentence?: string;
		/** Why the change cannot be a rule. It can still be unticked. */
		obstacle?: string;
		/** Further choices, once it is ticked. */
		children?: Snippet;
	}

	let { checked = $bindable(), hint, sentence, obstacle, children }: Props = $props();
	const id = $props.id();
</script>

<div class="flex flex-col items-start">
	<Checkbox
		class={['font-medium', obstacle && !checked && 'text-muted']}
		aria-describedby={id}
		disabled={!!obstacle && !checked}
		bind:checked
	>
		Keep doing this
	</Checkbox>
	<div class="flex flex-col items-start gap-1 pl-5.5 wrap-anywhere">
		<p {id} aria-live="polite">
			{#if obstacle}
				<span class={checked ? 'text-warning' : 'text-muted'}>{obstacle}</span>
			{:else if checked && sentence}
				<span class="text-muted">Saves the rule:</span> <bdi>{sentence}.</bdi>
			{:else}
				<span class="text-muted">{hint}</span>
			{/if}
		</p>
		{#if checked && !obstacle}{@render children?.()}{/if}
	</div>
</div>
