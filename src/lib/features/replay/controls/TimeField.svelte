<script lang="ts">
	import Field from '$lib/ui/Field.svelte';
	import Input from '$lib/ui/Input.svelte';

	interface Props {
		label: string;
		value: string;
		hint?: string;
		error?: string;
	}

	let { value = $bindable(), ...field }: Props = $props();
</script>

<Field {...field}>
	{#snippet children(control)}
		<Input type="datetime-local" step="1" bind:value {...control} />
	{/snippet}
</Field>
