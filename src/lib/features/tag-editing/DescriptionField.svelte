<script lang="ts">
	import { LIMITS } from '$lib/contract/limits';
	import { counted } from '$lib/contract/wording';
	import Field from '$lib/ui/Field.svelte';
	import Textarea from '$lib/ui/Textarea.svelte';

	let { value = $bindable(), error }: { value: string; error?: string } = $props();

	const hint = `Shown wherever the tag is suggested. Up to ${counted(LIMITS.descriptionLength, 'character')}.`;
</script>

<Field label="Description" optional {hint} {error}>
	<Textarea bind:value dir="auto" />
</Field>
