<script lang="ts">
	import Field from '$lib/ui/Field.svelte';
	import Select from '$lib/ui/Select.svelte';

	interface Props {
		label: string;
		columns: { name: string }[];
		optional?: boolean;
		value: string;
	}

	let { label, columns, optional, value = $bindable() }: Props = $props();

	const options = $derived([
		{ value: '', label: optional ? 'None' : 'Choose…' },
		...columns.map(({ name }) => ({ value: name, label: name }))
	]);
</script>

<Field {label}>
	<Select {options} disabled={columns.length === 0} bind:value />
</Field>
