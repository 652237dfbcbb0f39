<!-- @component Keeps a source to some of a table's rows, such as one owner's or one type's. -->
<script lang="ts">
	import Plus from '@lucide/svelte/icons/plus';
	import X from '@lucide/svelte/icons/x';
	import type { SourceTable } from '$lib/contract/source-mapping';
	import Button from '$lib/ui/Button.svelte';
	import IconButton from '$lib/ui/IconButton.svelte';
	import TextField from '../TextField.svelte';
	import ColumnField from './ColumnField.svelte';
	import type { Condition } from './mapping.svelte';

	interface Props {
		rows: 'items' | 'tags' | 'links';
		columns: SourceTable['columns'];
		conditions: Condition[];
	}

	let { rows, columns, conditions = $bindable() }: Props = $props();
</script>

{#each conditions as condition, at (condition)}
	<div class="grid grid-cols-[1fr_1fr_auto] items-end gap-3">
		<ColumnField label="Only {rows} where" {columns} bind:value={condition.column} />
		<TextField label="Has the value" bind:value={condition.value} />
		<IconButton label="Remove this condition" icon={X} onclick={() => conditions.splice(at, 1)} />
	</div>
{/each}
<Button
	variant="ghost"
	size="sm"
	icon={Plus}
	class="-my-2 -ml-2 self-start"
	onclick={() => conditions.push({ column: '', value: '' })}
>
	Use only some of the {rows}
</Button>
