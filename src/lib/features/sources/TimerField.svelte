<script lang="ts">
	import Field from '$lib/ui/Field.svelte';
	import Select from '$lib/ui/Select.svelte';
	import { intervalInWords } from './wording';

	const USUAL_MINUTES = [5, 15, 60, 6 * 60, 24 * 60, 7 * 24 * 60];

	let { minutes = $bindable() }: { minutes: string } = $props();

	// The API takes any number of minutes, and the saved one must stay on offer.
	const options = [...new Set([0, Number(minutes), ...USUAL_MINUTES])]
		.sort((a, b) => a - b)
		.map((each) => ({ value: `${each || ''}`, label: each ? intervalInWords(each) : 'Never' }));
</script>

<Field label="Pull automatically" hint="A push is never automatic.">
	<Select {options} bind:value={minutes} />
</Field>
