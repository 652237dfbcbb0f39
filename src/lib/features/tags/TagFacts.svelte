<script lang="ts">
	import type { Tag } from '$lib/contract/tag';
	import type { Action } from '$lib/ui/action';
	import ActionButton from '$lib/ui/ActionButton.svelte';
	import Chip from '$lib/ui/Chip.svelte';
	import RelativeTime from '$lib/ui/RelativeTime.svelte';
	import type { TagActions } from './actions.svelte';

	let { tag, actions }: { tag: Tag; actions: TagActions } = $props();

	const isActive = $derived(tag.status === 'active');
	const times = $derived(
		Object.entries({
			'Last used': tag.last_used_at,
			Changed: tag.updated_at,
			Created: tag.created_at
		})
	);
</script>

{#snippet heading(title: string, action: Action)}
	<div class="flex h-8 items-center justify-between">
		<h2 class="font-semibold">{title}</h2>
		{#if isActive}<ActionButton {action} variant="ghost" size="sm" class="-mr-2.5" />{/if}
	</div>
{/snippet}

<section aria-label="Description">
	{@render heading('Description', actions.describe(tag))}
	<p dir="auto" class={['wrap-anywhere whitespace-pre-line', !tag.description && 'text-muted']}>
		{tag.description || 'None yet. A description tells editors when to use this tag.'}
	</p>
</section>

<section aria-label="Aliases">
	{@render heading('Aliases', actions.addAlias(tag))}
	<div class="flex flex-wrap gap-1">
		{#each tag.aliases as alias (alias)}
			<Chip text={alias} onremove={() => (actions.task = { kind: 'remove-alias', tag, alias })} />
		{:else}
			<p class="text-muted">None yet. An alias is another name that leads to this tag.</p>
		{/each}
	</div>
</section>

<dl class="grid grid-cols-2 gap-y-1.5 border-t pt-4">
	{#each times as [label, time] (label)}
		<dt class="text-muted">{label}</dt>
		<dd class="text-right">
			{#if time}<RelativeTime {time} />{:else}Never{/if}
		</dd>
	{/each}
</dl>
