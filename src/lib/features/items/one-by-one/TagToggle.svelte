<!-- @component A tag to tick. It is a checkbox, so that Enter on it still saves the item. -->
<script lang="ts">
	import Check from '@lucide/svelte/icons/check';
	import Plus from '@lucide/svelte/icons/plus';
	import Kbd from '$lib/ui/Kbd.svelte';

	interface Props {
		text: string;
		key?: string;
		reason?: string;
		checked: boolean;
		onchange: () => void;
	}

	let { text, key, reason, checked, onchange }: Props = $props();

	const id = $props.id();
	const Icon = $derived(checked ? Check : Plus);
</script>

<label
	class="relative flex min-h-9 max-w-full min-w-0 items-center gap-2.5 rounded-lg border px-2.5 py-1.5 outline-accent-ink select-none hover:bg-subtle has-checked:border-accent-ink/40 has-checked:bg-accent-soft has-focus-visible:outline-2 pointer-coarse:min-h-11"
>
	<input
		type="checkbox"
		aria-label={text}
		aria-describedby={reason && id}
		aria-keyshortcuts={key}
		class="absolute inset-0 size-full cursor-pointer opacity-0"
		{checked}
		{onchange}
	/>
	{#if key}<Kbd keys={key} decorative />{/if}
	<span class="min-w-0 grow wrap-anywhere">
		<bdi class={['font-medium', checked && 'text-accent-ink']}>{text}</bdi>
		{#if reason}<span {id} class="block text-xs text-muted">{reason}</span>{/if}
	</span>
	<Icon class={['size-4 shrink-0', checked ? 'text-accent-ink' : 'text-muted']} />
</label>
