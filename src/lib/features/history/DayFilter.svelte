<script lang="ts">
	import { urlState } from '$lib/shared/navigation/url-state';
	import Input from '$lib/ui/Input.svelte';
	import { setFilter } from './filters';

	let { name, label }: { name: 'from' | 'to'; label: string } = $props();

	function choose({ currentTarget: input }: { currentTarget: HTMLInputElement }): void {
		// A year being typed passes through 0002, 0020 and 0202.
		if (input.validity.valid) setFilter(name, input.value);
	}
</script>

<label class="flex min-w-0 grow items-center gap-1.5 text-muted">
	{label}
	<Input
		type="date"
		min="1970-01-01"
		max="9999-12-31"
		class="flex-1 text-ink"
		value={urlState.get(name)}
		onchange={choose}
	/>
</label>
