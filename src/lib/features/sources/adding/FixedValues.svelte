<!-- @component Keeps a source to some of a link table's rows, as where many types share one. -->
<script lang="ts">
	import Plus from '@lucide/svelte/icons/plus';
	import X from '@lucide/svelte/icons/x';
	import type { SourceTable } from '$lib/contract/source-mapping';
	import Button from '$lib/ui/Button.svelte';
	import IconButton from '$lib/ui/IconButton.svelte';
	import TextField from '../TextField.svelte';
	import ColumnField from './ColumnField.svelte';
	import type { MappingDraft } from './mapping.svelte';

	let { draft, columns }: { draft: MappingDraft; columns: SourceTable['columns'] } = $props();
</script>

{#each draft.fixed as condition, at (condition)}
	<div class="grid grid-cols-[1fr_1fr_auto] items-end gap-3">
		<ColumnField label="Only links where" {columns} bind:value={condition.column} />
		<TextField label="Has the value" bind:value={condition.value} />
		<IconButton label="Remove this condition" icon={X} onclick={() => draft.fixed.splice(at, 1)} />
	</div>
{/each}
<Button
	variant="ghost"
	size="sm"
	icon={Plus}
	class="-my-2 -ml-2 self-start"
	onclick={() => draft.fixed.push({ column: '', value: '' })}
>
	Use only some of the links
</Button>
