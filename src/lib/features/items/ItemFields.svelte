<script lang="ts">
	import Field from '$lib/ui/Field.svelte';
	import Input from '$lib/ui/Input.svelte';
	import type { ItemDraft, TextField } from './draft.svelte';
	import ItemLink from './ItemLink.svelte';

	let {
		draft,
		isNew,
		errors
	}: { draft: ItemDraft; isNew: boolean; errors: Record<string, string> } = $props();
</script>

{#snippet text(field: TextField, label: string, hint?: string)}
	<Field {label} {hint} optional={field === 'url'} error={errors[field]}>
		{#snippet children(control)}
			<div class="flex items-center gap-1.5">
				<Input
					{...control}
					class="flex-1 read-only:bg-subtle read-only:text-muted"
					data-autofocus={(isNew && field === 'title') || undefined}
					readonly={!isNew && (field === 'ref' || field === 'type')}
					bind:value={() => draft.get(field), (value) => draft.set(field, value)}
				/>
				{#if field === 'url'}
					<ItemLink item={{ title: draft.get('title'), url: draft.get('url') }} />
				{/if}
			</div>
		{/snippet}
	</Field>
{/snippet}

{@render text('title', 'Title')}
<div class="grid gap-4 sm:grid-cols-[2fr_1fr]">
	{@render text('ref', 'Reference', 'Its id in the system that owns it. Fixed once saved.')}
	{@render text('type', 'Type')}
</div>
{@render text('url', 'URL')}
