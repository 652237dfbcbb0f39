<!-- @component Offers the tags that other items have beside these. -->
<script lang="ts">
	import Plus from '@lucide/svelte/icons/plus';
	import { companionsQuery } from './queries';

	let { names, onpick }: { names: string[]; onpick: (text: string) => void } = $props();

	const companions = companionsQuery(() => names);
	const offered = $derived(companions.data?.filter(({ text }) => !names.includes(text)) ?? []);
</script>

{#if offered.length > 0}
	<div
		role="group"
		aria-label="Often used together"
		class="flex flex-wrap items-center gap-1 text-xs"
	>
		<span class="mr-1 text-muted">Often used together</span>
		{#each offered as { id, text } (id)}
			<button
				type="button"
				aria-label="Add {text}"
				class="inline-flex h-6 max-w-full items-center gap-0.5 rounded-md border border-dashed border-line-strong pr-1.5 pl-1 font-medium text-muted hover:bg-subtle hover:text-ink"
				onclick={() => onpick(text)}
			>
				<Plus class="size-3" />
				<bdi class="truncate">{text}</bdi>
			</button>
		{/each}
	</div>
{/if}
