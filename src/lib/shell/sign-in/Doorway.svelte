<!-- @component A page outside the shell, for someone who is not signed in. It calls no API. -->
<script lang="ts">
	import type { ComponentProps } from 'svelte';
	import CorrelationId from '$lib/shared/failures/CorrelationId.svelte';
	import EmptyState from '$lib/ui/EmptyState.svelte';
	import PageTitle from '$lib/ui/PageTitle.svelte';

	type Props = ComponentProps<typeof EmptyState> & { correlationId?: string };
	let { correlationId, ...state }: Props = $props();
</script>

<PageTitle title={state.title} />

<main class="flex min-h-dvh flex-col items-center justify-center gap-5 p-4 pb-[12vh]">
	<h1 class="flex items-center gap-2 text-base font-semibold tracking-tight">
		<img src="/favicon.svg" alt="" class="size-5.5" />
		Tagwright
	</h1>
	<div class="w-full max-w-md rounded-xl border bg-surface shadow-xs">
		<EmptyState {...state} />
		{#if correlationId}
			<div class="flex justify-center border-t p-4"><CorrelationId id={correlationId} /></div>
		{/if}
	</div>
</main>
