<!-- @component One row of the next steps. -->
<script lang="ts">
	import Check from '@lucide/svelte/icons/check';
	import Button from '$lib/ui/Button.svelte';
	import type { Step } from './steps';

	let { step, number, isNext }: { step: Step; number: number; isNext: boolean } = $props();
</script>

<li
	aria-current={isNext ? 'step' : undefined}
	class="flex min-h-16 grow flex-wrap items-center gap-x-3 gap-y-2 border-t px-4 py-3"
>
	<span
		class={[
			'grid size-6 shrink-0 place-items-center rounded-full text-xs font-semibold',
			step.isDone ? 'bg-success-soft text-success' : 'bg-accent-soft text-accent-ink'
		]}
	>
		{#if step.isDone}<Check class="size-3.5" /><span class="sr-only">
				Done:
			</span>{:else}{number}{/if}
	</span>
	<div class="min-w-0 flex-1 basis-3/4 sm:basis-0">
		<h3 class="font-medium">{step.title}</h3>
		<p class="wrap-anywhere text-muted">{step.note}</p>
	</div>
	{#if !step.isDone}
		{@const { label, ...action } = step.action}
		<Button class="max-sm:ml-9" variant={isNext ? 'primary' : 'secondary'} {...action}>
			{label}
		</Button>
	{/if}
</li>
