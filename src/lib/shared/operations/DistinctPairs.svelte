<!-- @component The tags marked as not the same that an operation would join, and the way to join them. -->
<script lang="ts">
	import EqualNot from '@lucide/svelte/icons/equal-not';
	import type { TagRef } from '$lib/contract/tag';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import Notice from '$lib/ui/Notice.svelte';
	import ExactName from '../tags/ExactName.svelte';

	interface Props {
		pairs: [TagRef, TagRef][];
		/** Undefined where there is no choice, as in a redo. */
		isOverridden?: boolean;
	}

	let { pairs, isOverridden = $bindable() }: Props = $props();
</script>

<Notice tone="warning">
	<p role="status">
		These tags are marked as not the same{isOverridden === false ? ', so they are kept apart' : ''}.
	</p>
	<!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
	<ul aria-label="Not the same" tabindex="0" class="max-h-24 overflow-y-auto font-medium">
		{#each pairs as [one, other] (`${one.id} ${other.id}`)}
			<li class="flex items-center gap-2">
				<bdi><ExactName text={one.text} /></bdi>
				<EqualNot class="size-3.5 shrink-0 text-muted" />
				<span class="sr-only">and</span>
				<bdi><ExactName text={other.text} /></bdi>
			</li>
		{/each}
	</ul>
	{#if isOverridden !== undefined}
		<Checkbox bind:checked={isOverridden}>Join them anyway</Checkbox>
	{/if}
</Notice>
