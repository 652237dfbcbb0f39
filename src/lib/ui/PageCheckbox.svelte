<!-- @component Selects or unselects all the rows on show. -->
<script lang="ts">
	import Checkbox from './Checkbox.svelte';

	interface Props {
		selected: number;
		rows: number;
		onchange: (isSelected: boolean) => void;
	}

	let { selected, rows, onchange }: Props = $props();
</script>

<Checkbox
	class="gap-3.5 text-muted"
	disabled={rows === 0}
	indeterminate={selected > 0 && selected < rows}
	bind:checked={() => selected > 0 && selected === rows, (isOn) => onchange(Boolean(isOn))}
>
	Select page
</Checkbox>
