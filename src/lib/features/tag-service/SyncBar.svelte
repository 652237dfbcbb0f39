<!-- @component One line on the TAG service, above the tag list. Without a service it is absent. -->
<script lang="ts">
	import { counted } from '$lib/contract/wording';
	import { may } from '$lib/shared/account/account';
	import Badge from '$lib/ui/Badge.svelte';
	import RelativeTime from '$lib/ui/RelativeTime.svelte';
	import { TAG_SERVICE_HREF, tagService } from './connection.svelte';
	import { healthOf } from './health';
	import SyncButton from './SyncButton.svelte';

	const canManage = may('administrator');
</script>

{#if tagService.state}
	{@const { synced_at, unpublished_count, problem_count } = tagService.state}
	{@const { label, tone } = healthOf(tagService.state)}
	<section
		aria-label="TAG service"
		class="gutter flex shrink-0 flex-wrap items-center gap-x-3 gap-y-1 border-b bg-canvas py-1"
	>
		{#if canManage}<a href={TAG_SERVICE_HREF} class="leading-7 font-medium hover:underline">
				TAG service
			</a>{:else}<span class="leading-7 font-medium">TAG service</span>{/if}
		<span role="status" class="flex"><Badge {tone}>{label}</Badge></span>
		<span class="text-muted">
			{#if synced_at}Synced <RelativeTime time={synced_at} />{:else}Not synced yet{/if}
		</span>
		{#if canManage && synced_at && unpublished_count > 0}
			<a href={TAG_SERVICE_HREF} class="link leading-7">
				{counted(unpublished_count, 'tag')} to publish
			</a>
		{/if}
		{#if canManage && problem_count > 0}
			<a href={TAG_SERVICE_HREF} class="link leading-7">
				{counted(problem_count, 'name')} to check
			</a>
		{/if}
		<SyncButton variant="ghost" size="sm" class="-mr-2.5 ml-auto" />
	</section>
{/if}
