<!-- @component Implications that the library already shows, each a click from a previewed rule. -->
<script lang="ts">
	import X from '@lucide/svelte/icons/x';
	import type { Implication } from '$lib/contract/rule';
	import { apiQuery } from '$lib/shared/api/query';
	import { reloaded, runOperation } from '$lib/shared/operations/run';
	import TagChip from '$lib/shared/tags/TagChip.svelte';
	import Button from '$lib/ui/Button.svelte';
	import { formatNumber } from '$lib/ui/format';
	import IconButton from '$lib/ui/IconButton.svelte';
	import NotLoaded from '$lib/ui/NotLoaded.svelte';
	import ImplyDialog from './ImplyDialog.svelte';

	const AT_ONCE = 8;

	const id = $props.id();
	const implications = apiQuery('GET /api/rules/implications');
	let most = $state(AT_ONCE);
	let chosen = $state.raw<Implication>();

	async function dismiss({ tag, implied }: Implication): Promise<void> {
		await runOperation({ kind: 'dismiss_implication', tag_id: tag.id, implied_id: implied.id });
		await reloaded('rules');
	}
</script>

<section aria-label="Suggested rules" class="min-w-0 px-4 py-4 md:max-xl:px-6 xl:border-l">
	<h2 class="font-semibold">Suggested rules</h2>
	{#if !implications.data}
		<NotLoaded what="The suggestions" query={implications} rows={4} />
	{:else if implications.data.length === 0}
		<p class="mt-1 text-muted">
			None now. When nearly every item with one tag has a broader tag too, the pair shows here.
		</p>
	{:else}
		<p class="mt-1 text-muted">These tags nearly always come with a broader one.</p>
		<ul class="mt-2 divide-y">
			{#each implications.data.slice(0, most) as each, at (each.tag.id)}
				<li class="flex items-center gap-1 py-2">
					<p id="{id}-{at}" class="min-w-0 flex-1 leading-7">
						{formatNumber(each.with_both)} of {formatNumber(each.with_tag)} items with
						<TagChip text={each.tag.text} /> have <TagChip text={each.implied.text} />
					</p>
					<Button size="sm" aria-describedby="{id}-{at}" onclick={() => (chosen = each)}>
						Make a rule
					</Button>
					<IconButton
						label="Dismiss"
						icon={X}
						size="icon-sm"
						aria-describedby="{id}-{at}"
						onclick={() => dismiss(each)}
					/>
				</li>
			{/each}
		</ul>
		{#if implications.data.length > most}
			<button type="button" class="link leading-6" onclick={() => (most += AT_ONCE)}>
				Show more
			</button>
		{/if}
	{/if}
</section>

{#each chosen ? [chosen] : [] as { tag, implied } (tag.id)}
	<ImplyDialog tag={tag.text} implied={implied.text} onclose={() => (chosen = undefined)} />
{/each}
