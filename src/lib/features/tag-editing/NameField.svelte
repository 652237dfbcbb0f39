<!-- @component A field for a new name. When another tag holds the name, it offers the way on. -->
<script lang="ts">
	import type { Snippet } from 'svelte';
	import type { Failure } from '$lib/contract/envelope';
	import type { Tag } from '$lib/contract/tag';
	import { fieldErrors } from '$lib/shared/failures/failures';
	import Field from '$lib/ui/Field.svelte';
	import Input from '$lib/ui/Input.svelte';

	interface Props {
		label: string;
		hint?: string;
		value: string;
		failure: Failure | null;
		offer: Snippet<[holder: Tag]>;
	}

	let { label, hint, value = $bindable(), failure, offer }: Props = $props();

	const holder = $derived(failure?.details?.find(({ field }) => field === 'text')?.tag);
</script>

<div class="flex flex-col gap-2">
	<Field {label} {hint} error={fieldErrors(failure).text}>
		<Input
			bind:value
			dir="auto"
			autocapitalize="off"
			spellcheck="false"
			{@attach (input: HTMLInputElement) => input.select()}
		/>
	</Field>
	{#if holder}<div class="flex flex-wrap gap-2">{@render offer(holder)}</div>{/if}
</div>
