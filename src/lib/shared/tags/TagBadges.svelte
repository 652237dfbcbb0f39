<script lang="ts">
	import { strayIn } from '$lib/contract/invisible';
	import type { Tag } from '$lib/contract/tag';
	import Badge from '$lib/ui/Badge.svelte';

	let { tag }: { tag: Tag } = $props();
</script>

{#if tag.is_system}<Badge>{tag.is_builtin ? 'Built in' : 'System'}</Badge>{/if}
{#if tag.group && tag.status === 'active'}<Badge>Group</Badge>{/if}
{#if strayIn(tag.text).length > 0}<Badge tone="warning">Invisible character</Badge>{/if}
{#if tag.is_pending && tag.status === 'active'}<Badge tone="warning">Pending</Badge>{/if}
{#if tag.status === 'retired'}<Badge tone="warning">Retired</Badge>{/if}
{#if tag.status === 'merged'}<Badge>Merged</Badge>{/if}
