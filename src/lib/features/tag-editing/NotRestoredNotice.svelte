<!-- @component What one retirement did that restoring its tags does not take back. -->
<script lang="ts">
	import type { NotRestored } from '$lib/contract/operation';
	import { counted, listed, quoted } from '$lib/contract/wording';
	import { may } from '$lib/shared/account/account';
	import Button from '$lib/ui/Button.svelte';

	let { entries, onundo }: { entries: NotRestored[]; onundo: () => void } = $props();
</script>

<div class="mt-1 flex flex-col items-start gap-1.5 border-t pt-2.5">
	<p class="font-medium text-warning">Restoring does not undo everything that retiring did.</p>
	<ul class="list-disc pl-4">
		{#each entries as { tag, replacement, children } (tag.id)}
			{#if replacement && replacement.items > 0}
				<li>
					{quoted(replacement.text)}, which replaced {quoted(tag.text)}, stays on
					{counted(replacement.items, 'item')}.
				</li>
			{/if}
			{#if children.length > 0}
				<li>
					{listed(children.map(({ text }) => text))}
					will not move back under
					{quoted(tag.text)}.
				</li>
			{/if}
		{/each}
	</ul>
	{#if may('administrator')}<Button size="sm" class="my-1" onclick={onundo}>
			Undo the retirement instead…
		</Button>{/if}
</div>
