<script lang="ts">
	import Shield from '@lucide/svelte/icons/shield';
	import Users from '@lucide/svelte/icons/users';
	import type { Tag } from '$lib/contract/tag';
	import { counted } from '$lib/contract/wording';
	import { withParams } from '$lib/shared/api/client';
	import { exportActions } from '$lib/shared/export/actions';
	import { tagHref } from '$lib/shared/navigation/links';
	import type { Action } from '$lib/ui/action';
	import Badge from '$lib/ui/Badge.svelte';
	import Menu from '$lib/ui/Menu.svelte';
	import { SWITCHED_BY } from './roles';

	let { tag, changes }: { tag: Tag; changes: Action[] } = $props();

	// The count includes archived items, so the report must too.
	const report = $derived({ tag: tag.text, include_archived: true });
	const count = $derived(counted(tag.usage_count, 'item'));
</script>

{#snippet switchedBy()}
	<span class="flex items-center gap-1.5 text-muted">
		{#if tag.toggle_role === 'administrator'}<Shield />{:else}<Users />{/if}
		{SWITCHED_BY[tag.toggle_role]}
	</span>
{/snippet}

<tr class="border-b hover:bg-canvas">
	<th scope="row" class="py-2.5 pr-4 pl-4 text-left font-normal normal-nums md:pl-6">
		<div class="flex items-center gap-2">
			<a
				href={tagHref(tag.id)}
				title={tag.text}
				class="truncate leading-6 font-medium hover:underline"
			>
				{tag.text}
			</a>
			{#if tag.is_builtin}<Badge>Built in</Badge>{/if}
		</div>
		<p class="line-clamp-3 wrap-anywhere text-muted" title={tag.description}>
			<bdi>{tag.description || 'No description yet.'}</bdi>
		</p>
		<div class="mt-1 text-xs lg:hidden">{@render switchedBy()}</div>
	</th>
	<td class="max-lg:hidden">{@render switchedBy()}</td>
	<td class="pr-2 text-right">
		<a
			href={withParams('/aoh/items', report)}
			aria-label="{count} with {tag.text}"
			class="link inline-block leading-8 whitespace-nowrap"
		>
			{count}
		</a>
	</td>
	<td class="pr-2 text-right md:pr-4">
		<Menu
			label="Actions for {tag.text}"
			actions={[...exportActions('items', report), ...changes]}
		/>
	</td>
</tr>
