<script lang="ts">
	import Select from '$lib/ui/Select.svelte';

	interface Props {
		label: string;
		value: string;
		/** Labels by value. A value that is not among them is offered under its own name. */
		options: [value: string, label: string][];
		isInvalid?: boolean;
		onchange: (value: string) => void;
	}

	let { label, value, options, isInvalid, onchange }: Props = $props();
	const id = $props.id();
	const offered = $derived(new Map([[value, value], ...options]));
	const order = $derived([...new Set([...options.map(([key]) => key), value])]);
</script>

<div class="grid grid-cols-[5.5rem_minmax(0,1fr)] items-center gap-2">
	<label for={id} class="text-muted">{label}</label>
	<Select
		{id}
		{value}
		options={order.map((key) => ({ value: key, label: offered.get(key) ?? key }))}
		aria-invalid={isInvalid || undefined}
		{onchange}
	/>
</div>
