<script lang="ts">
	import type { HTMLInputAttributes } from 'svelte/elements';
	import Field from '$lib/ui/Field.svelte';
	import Input from '$lib/ui/Input.svelte';

	interface Props extends HTMLInputAttributes {
		label: string;
		hint?: string;
		error?: string;
		value: string;
	}

	let { label, hint, error, value = $bindable(), ...rest }: Props = $props();
</script>

<Field {label} {hint} {error}>
	<Input spellcheck={false} autocapitalize="off" bind:value {...rest} />
</Field>
