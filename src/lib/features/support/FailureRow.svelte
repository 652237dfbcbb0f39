<script lang="ts">
	import type { RecentFailure } from '$lib/contract/support';
	import { investigationHref } from '$lib/shared/navigation/links';
	import RelativeTime from '$lib/ui/RelativeTime.svelte';
	import { whoOf } from './wording';

	let { failure }: { failure: RecentFailure } = $props();
</script>

<li
	class="gutter relative flex justify-between gap-x-4 border-b py-2.5 hover:bg-canvas max-sm:flex-col sm:items-center"
>
	<div class="min-w-0">
		<a
			href={investigationHref(failure.correlation_id)}
			class="line-clamp-2 font-medium wrap-anywhere after:absolute after:inset-0"
		>
			{failure.user_message}
		</a>
		<p class="line-clamp-2 text-xs wrap-anywhere text-muted">
			{whoOf(failure)} ·
			<span class="relative"><RelativeTime time={failure.occurred_at} /></span>
			{#if failure.page}· {failure.page}{/if}
		</p>
	</div>
	<code class="shrink-0 text-xs text-muted">{failure.error_code}</code>
</li>
