<script lang="ts">
	import type { LucideIcon } from '@lucide/svelte';
	import type { Snippet } from 'svelte';

	interface Props {
		href: string;
		icon?: LucideIcon;
		isCurrent: boolean;
		/** Given for a link that the sidebar shows as only its icon. */
		tooltip?: string;
		children: Snippet;
	}

	let { href, icon: Icon, isCurrent, tooltip, children }: Props = $props();

	/** On a phone the row scrolls. Not `scrollIntoView`, which would move where Tab starts from. */
	function centreInRow(link: HTMLElement): void {
		const row = link.closest('nav');
		row?.scrollTo({ left: link.offsetLeft - (row.clientWidth - link.offsetWidth) / 2 });
	}
</script>

<a
	{href}
	{@attach isCurrent && centreInRow}
	aria-current={isCurrent ? 'page' : undefined}
	title={tooltip}
	class={[
		'relative flex h-8 shrink-0 items-center gap-2 rounded-md px-2 font-medium text-muted -outline-offset-2 hover:bg-line/50 hover:text-ink aria-[current]:bg-line/80 aria-[current]:text-ink',
		tooltip ? 'md:size-7 md:justify-center md:px-0' : 'md:h-6 md:tall:h-7'
	]}
>
	<Icon class="max-sm:hidden" />
	{@render children()}
</a>
