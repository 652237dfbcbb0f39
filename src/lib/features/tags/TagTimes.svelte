<script lang="ts">
	import type { Tag } from '$lib/contract/tag';
	import RelativeTime from '$lib/ui/RelativeTime.svelte';

	let { tag }: { tag: Tag } = $props();

	const times = $derived(
		Object.entries({
			'Last used': tag.last_used_at,
			Changed: tag.updated_at,
			Created: tag.created_at
		})
	);
</script>

<dl class="grid grid-cols-2 gap-y-1.5 pt-4 lg:border-t">
	{#each times as [label, time] (label)}
		<dt class="text-muted">{label}</dt>
		<dd class="text-right"><RelativeTime {time} /></dd>
	{/each}
</dl>
