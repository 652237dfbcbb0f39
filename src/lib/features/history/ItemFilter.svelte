<script lang="ts">
	import { keepPreviousData } from '@tanstack/svelte-query';
	import { Combobox } from 'bits-ui';
	import { recordId } from '$lib/contract/fields';
	import { apiQuery } from '$lib/shared/api/query';
	import { urlState } from '$lib/shared/navigation/url-state';
	import Chip from '$lib/ui/Chip.svelte';
	import { SUBJECT } from './filters';

	const id = $derived(urlState.get('item', recordId));
	let query = $state('');
	let open = $state(false);

	const chosen = apiQuery('GET /api/items/{id}', () => ({
		...SUBJECT,
		path: { id },
		enabled: !!id
	}));

	const matches = apiQuery('GET /api/items', () => ({
		params: { query, size: 8 },
		enabled: open,
		placeholderData: keepPreviousData
	}));

	function choose(item: string): void {
		query = '';
		urlState.setFilter({ item });
	}
</script>

<div class="flex h-8 w-40 grow sm:max-w-60">
	{#if id}
		<div class="control flex w-full items-center px-[3px]">
			<Chip text={chosen.data?.title || chosen.data?.ref || '…'} onremove={() => choose('')} />
		</div>
	{:else}
		<Combobox.Root type="single" bind:open onValueChange={choose}>
			<Combobox.Input
				aria-label="Item"
				placeholder="Any item"
				class="control h-8 w-full"
				oninput={(event) => (query = event.currentTarget.value.trim())}
			/>
			<Combobox.Content
				aria-label="Items"
				align="start"
				sideOffset={4}
				class="popover w-96 max-w-[92vw]"
			>
				{#each matches.data?.data ?? [] as item (item.id)}
					<Combobox.Item value={item.id} label={item.title} class="option">
						<span class="flex-1 truncate">{item.title || item.ref}</span>
						<span class="text-xs text-muted">{item.type}</span>
					</Combobox.Item>
				{:else}
					<Combobox.Item value="" disabled class="option">
						{matches.isFetching ? 'Searching…' : 'No item matches.'}
					</Combobox.Item>
				{/each}
			</Combobox.Content>
		</Combobox.Root>
	{/if}
</div>
