<script lang="ts">
	import type { Tag } from '$lib/contract/tag';
	import { may } from '$lib/shared/account/account';
	import Chip from '$lib/ui/Chip.svelte';
	import RelativeTime from '$lib/ui/RelativeTime.svelte';
	import type { TagActions } from '../tag-editing/actions.svelte';
	import FactSection from './FactSection.svelte';
	import MergedTags from './MergedTags.svelte';
	import TagPlace from './TagPlace.svelte';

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

<FactSection title="Description" action={isActive ? actions.describe(tag) : undefined}>
	<p dir="auto" class={['wrap-anywhere whitespace-pre-line', !tag.description && 'text-muted']}>
		{tag.description || 'None yet. A description tells editors when to use this tag.'}
	</p>
</FactSection>

<FactSection title="Aliases" action={isActive ? actions.addAlias(tag) : undefined}>
	<div class="flex flex-wrap gap-1">
		{#each tag.aliases as alias (alias)}
			{@const remove = () => (actions.task = { kind: 'remove-alias', tag, alias })}
			<Chip text={alias} onremove={may('administrator') ? remove : undefined} />
		{:else}
			<p class="text-muted">None yet. An alias is another name that leads to this tag.</p>
		{/each}
	</div>
</FactSection>

{#if may('administrator')}<MergedTags {tag} {actions} />{/if}

{#if isActive && !tag.is_system}<TagPlace {tag} />{/if}

<dl class="grid grid-cols-2 gap-y-1.5 border-t pt-4">
	{#each times as [label, time] (label)}
		<dt class="text-muted">{label}</dt>
		<dd class="text-right">
			{#if time}<RelativeTime {time} />{:else}Never{/if}
		</dd>
	{/each}
</dl>
