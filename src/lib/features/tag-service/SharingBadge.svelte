<script lang="ts">
	import type { Tag } from '$lib/contract/tag';
	import Badge from '$lib/ui/Badge.svelte';
	import { TAG_SERVICE_HREF, tagService } from './connection.svelte';

	let { tag }: { tag: Tag } = $props();
</script>

{#if tagService.state && !tag.is_system}
	<a
		href={TAG_SERVICE_HREF}
		class="flex h-6 items-center"
		title="The TAG service {tag.is_shared ? 'has' : 'does not have'} this tag"
	>
		<Badge tone={tag.is_shared ? 'accent' : 'neutral'}>
			{tag.is_shared ? 'Shared' : 'Unpublished'}
		</Badge>
	</a>
{/if}
