<!-- @component Offers the tags that other items have beside these. It keeps its line when empty, so that nothing below jumps. -->
<script lang="ts">
	import Plus from '@lucide/svelte/icons/plus';
	import { companionsQuery } from './queries';

	let { names, onpick }: { names: string[]; onpick: (text: string) => void } = $props();

	const companions = companionsQuery(() => names);
	const offered = $derived(companions.data?.filter(({ text }) => !names.includes(text)) ?? []);
	let group: HTMLElement;

	function pick(text: string): void {
		// The button is about to go, and the focus must not go with it.
		group.focus();
		onpick(text);
	}
</script>

<div
	bind:this={group}
	role="group"
	aria-label="Suggested"
	tabindex="-1"
	class="-mt-2 flex min-h-6 flex-wrap items-center gap-1 text-xs outline-none"
>
	{#if offered.length > 0}<span class="mr-1 text-muted">Suggested</span>{/if}
	{#each offered as { id, text } (id)}
		<button
			type="button"
			aria-label="Add {text}"
			class="inline-flex h-6 max-w-full items-center gap-0.5 rounded-md border border-dashed border-line-strong pr-1.5 pl-1 font-medium text-muted hover:bg-subtle hover:text-ink"
			onclick={() => pick(text)}
		>
			<Plus class="size-3" />
			<bdi class="truncate">{text}</bdi>
		</button>
	{/each}
</div>
