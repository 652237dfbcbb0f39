<script lang="ts">
	import Workflow from '@lucide/svelte/icons/workflow';
	import type { ItemChange, TagChange } from '$lib/contract/operation';
	import { counted } from '$lib/contract/wording';
	import { itemHref, tagHref } from '$lib/shared/navigation/links';
	import TagChip from '$lib/shared/tags/TagChip.svelte';
	import Badge from '$lib/ui/Badge.svelte';
	import Chip from '$lib/ui/Chip.svelte';
	import BeforeAfter from './BeforeAfter.svelte';
	import ChangeSection from './ChangeSection.svelte';
	import { ITEM_SKIP_REASONS, TAG_SKIP_REASONS } from './skip-reasons';

	let { id }: { id: string } = $props();

	const NAME = 'w-fit leading-6 font-medium wrap-anywhere';
	const DETAIL = 'flex min-h-6 min-w-0 flex-wrap items-center gap-1';
</script>

{#snippet tagRow({ tag, edit, items_added, items_removed, skip_reason }: TagChange)}
	<a href={tagHref(tag.id)} dir="auto" class={[NAME, 'hover:underline']}>{tag.text}</a>
	<div class={DETAIL}>
		{#if items_added}<Badge tone="success">+{counted(items_added, 'item')}</Badge>{/if}
		{#if items_removed}<Badge tone="danger">−{counted(items_removed, 'item')}</Badge>{/if}
		{#if edit}<BeforeAfter {edit} name={tag.text} />{/if}
		{#if skip_reason}<p class="text-muted">{TAG_SKIP_REASONS[skip_reason]}</p>{/if}
	</div>
{/snippet}

<!-- The changes that this rule made or, with none, those that no rule made. -->
{#snippet links(removed: ItemChange['removed'], added: ItemChange['added'], rule?: string)}
	{#each removed.filter((tag) => tag.rule === rule) as tag (tag.id)}
		<Chip tone="danger" text="− {tag.text}" href={tagHref(tag.id)} />
	{/each}
	{#each added.filter((tag) => tag.rule === rule) as tag (tag.id)}
		<Chip tone="success" text="+ {tag.text}" href={tagHref(tag.id)} />
	{/each}
{/snippet}

{#snippet itemRow({ item, edit, added, removed, relabelled, skip_reason }: ItemChange)}
	{#if item.is_deleted}
		<span dir="auto" class={[NAME, 'text-muted']}>{item.title || item.ref}</span>
	{:else}
		<a href={itemHref(item.id)} dir="auto" class={[NAME, 'hover:underline']}>
			{item.title || item.ref}
		</a>
	{/if}
	<div class={DETAIL}>
		{@render links(removed, added)}
		{#each relabelled as tag (tag.id)}<TagChip text={tag.text} href={tagHref(tag.id)} />{/each}
		{#if edit}<BeforeAfter {edit} name={item.title} />{/if}
		{#if skip_reason}<p class="text-muted">{ITEM_SKIP_REASONS[skip_reason]}</p>{/if}
		{#each new Set([...removed, ...added].flatMap(({ rule }) => rule ?? [])) as rule (rule)}
			<div class={[DETAIL, 'w-full']}>
				{@render links(removed, added, rule)}
				<span class="flex gap-1 pl-1 text-xs wrap-anywhere text-muted">
					<Workflow class="mt-0.5 size-3" /><span>By a rule: <bdi>{rule}</bdi></span>
				</span>
			</div>
		{/each}
	</div>
{/snippet}

<ChangeSection title="Tags skipped" {id} of="tags" skipped row={tagRow} />
<ChangeSection title="Tags changed" {id} of="tags" row={tagRow} />
<ChangeSection title="Items skipped" {id} of="items" skipped row={itemRow} />
<ChangeSection title="Items changed" {id} of="items" row={itemRow} />
