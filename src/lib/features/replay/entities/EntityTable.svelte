<script lang="ts">
	import type { Entities } from '../engine/entities';
	import { rowLabel, tableLabel } from '../engine/labels';
	import EntityEvent from './EntityEvent.svelte';

	interface Props {
		entities: Entities;
		/** The time of the latest change. */
		latest?: number;
		selected: string;
		onselect: (id: string) => void;
	}

	let { entities, latest, selected, onselect }: Props = $props();
</script>

<div class="@container">
	<table aria-label={tableLabel(entities.table)} class="w-full table-fixed text-left">
		<thead class="sticky top-0 z-1 bg-surface text-xs text-muted shadow-[0_1px_var(--color-line)]">
			<tr class="h-8 *:truncate *:pr-3 *:font-medium">
				<th class="pl-4 md:pl-6 @2xl:w-1/3">{rowLabel(entities.table)}</th>
				{#each entities.columns as column, index (column)}
					<th class={index > 0 ? '@max-2xl:hidden' : '@max-md:hidden'}>{column}</th>
				{/each}
				<th class="w-44">Last change</th>
			</tr>
		</thead>
		<tbody>
			<!-- By place, since a seek replaces every entity. That spares new rows, and keeps the focus. -->
			{#each entities.rows as { id, name, cells, event, time }, place (place)}
				<tr
					class={[
						'relative h-9 border-b *:truncate *:pr-3',
						id === selected
							? 'bg-subtle'
							: time === latest
								? 'bg-accent-soft/50'
								: 'hover:bg-canvas'
					]}
				>
					<th scope="row" class="pl-4 font-medium md:pl-6">
						<button
							type="button"
							aria-pressed={id === selected}
							class={[
								'block min-h-6 w-full truncate text-left -outline-offset-2 after:absolute after:inset-0',
								event === 'deleted' && 'text-muted line-through'
							]}
							onclick={() => onselect(id)}
						>
							{name}
						</button>
					</th>
					{#each cells as cell, index (index)}
						<td class={['text-muted', index > 0 ? '@max-2xl:hidden' : '@max-md:hidden']}>{cell}</td>
					{/each}
					<td><EntityEvent {event} {time} /></td>
				</tr>
			{/each}
		</tbody>
	</table>
</div>
