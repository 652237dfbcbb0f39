<script lang="ts">
	import type { LucideIcon } from '@lucide/svelte';
	import type { Snippet } from 'svelte';

	interface Props {
		href: string;
		icon?: LucideIcon;
		isCurrent: boolean;
		children: Snippet;
	}

	let { href, icon: Icon, isCurrent, children }: Props = $props();

	/** On a phone the row scrolls. Not `scrollIntoView`, which would move where Tab starts from. */
	function centreInRow({ parentElement: row, offsetLeft, offsetWidth }: HTMLElement): void {
		row?.scrollTo({ left: offsetLeft - (row.clientWidth - offsetWidth) / 2 });
	}
</script>

<a
	{href}
	{@attach isCurrent && centreInRow}
	aria-current={isCurrent ? 'page' : undefined}
	class="relative flex h-8 shrink-0 items-center gap-2 rounded-md px-2 font-medium text-muted -outline-offset-2 hover:bg-line/50 hover:text-ink aria-[current]:bg-line/80 aria-[current]:text-ink"
>
	<Icon class="max-sm:hidden" />
	{@render children()}
</a>
