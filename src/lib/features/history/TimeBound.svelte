<!-- @component One end of the history's time range: a day, and optionally a time on it. -->
<script lang="ts">
	import { urlState } from '$lib/shared/navigation/url-state';
	import Input from '$lib/ui/Input.svelte';
	import { addressOf, fieldsOf, today, type Bound, type BoundFields } from './time-bounds';

	let { bound, label }: { bound: Bound; label: string } = $props();

	const { day, time } = $derived(fieldsOf(bound, urlState.get(bound)));

	function choose(input: HTMLInputElement, fields: BoundFields): void {
		// A year being typed passes through 0002, 0020 and 0202.
		if (input.validity.valid) urlState.setFilter({ [bound]: addressOf(bound, fields) });
	}
</script>

<div class="flex items-center gap-1.5 max-sm:w-full">
	<label class="flex min-w-0 grow items-center gap-1.5 text-muted">
		<span class="max-sm:w-9">{label}</span>
		<Input
			type="date"
			min="1970-01-01"
			max="9999-12-31"
			class="flex-1 text-ink"
			value={day}
			onchange={({ currentTarget: input }) => choose(input, { day: input.value, time })}
		/>
	</label>
	<Input
		type="time"
		aria-label="{label} time"
		value={time}
		onchange={({ currentTarget: input }) =>
			choose(input, { day: day || today(), time: input.value })}
	/>
</div>
