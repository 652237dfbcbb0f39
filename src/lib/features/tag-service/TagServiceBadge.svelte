<script lang="ts">
	import type { Tag } from '$lib/contract/tag';
	import { may } from '$lib/shared/account/account';
	import Badge from '$lib/ui/Badge.svelte';
	import { TAG_SERVICE_HREF, tagService } from './connection.svelte';

	let { tag }: { tag: Tag } = $props();

	const href = may('administrator') ? TAG_SERVICE_HREF : undefined;
</script>

{#if tagService.state && !tag.is_system}
	<svelte:element
		this={href ? 'a' : 'span'}
		{href}
		class="flex h-6 items-center"
		title="The TAG service {tag.is_shared ? 'has' : 'does not have'} this tag"
	>
		<Badge tone={tag.is_shared ? 'accent' : 'neutral'}>
			{tag.is_shared ? 'Shared' : 'Unpublished'}
		</Badge>
	</svelte:element>
{/if}
