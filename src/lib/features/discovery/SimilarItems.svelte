<script lang="ts">
	import { urlState } from '../api/url-state';
	import { similarQuery } from './queries';

	/** With `hasEdits`, an item opens in a new tab, so that the edits are not lost. */
	let { itemId, hasEdits }: { itemId: string; hasEdits: boolean } = $props();

	const similar = similarQuery(() => itemId);
</script>

{#if similar.data?.length}
	<section aria-label="Similar items" class="-mx-5 mt-2">
		<div class="flex items-baseline justify-between border-b px-5 pb-2">
			<h3 class="font-semibold">Similar items</h3>
			<span class="text-xs text-muted">Tags in common</span>
		</div>
		<ol>
			{#each similar.data as { id, title, ref, shared_tags, similarity } (id)}
				<li>
					<a
						href={urlState.href({ item: id })}
						target={hasEdits ? '_blank' : undefined}
						class="flex items-center gap-3 border-b px-5 py-2 -outline-offset-2 hover:bg-canvas"
					>
						<span class="min-w-0 flex-1 *:block *:truncate">
							<span class="font-medium"><bdi>{title || ref}</bdi></span>
							<span class="text-xs text-muted">{shared_tags.join(' · ')}</span>
						</span>
						<span class="text-muted tabular-nums">{Math.round(similarity * 100)}%</span>
					</a>
				</li>
			{/each}
		</ol>
	</section>
{/if}
