<!-- @component The failures counted by code. Choosing a code lists only its failures. -->
<script lang="ts">
	import type { RecentFailures } from '$lib/contract/support';
	import { urlState } from '$lib/shared/navigation/url-state';
	import { formatNumber } from '$lib/ui/format';

	let { codes, chosen }: { codes: RecentFailures['codes']; chosen: string } = $props();

	const total = $derived(codes.reduce((sum, { count }) => sum + count, 0));
</script>

<nav
	aria-label="Error codes"
	class="flex shrink-0 gap-0.5 p-2 max-lg:overflow-x-auto max-lg:border-b md:px-4 lg:w-72 lg:flex-col lg:border-r"
>
	{#each [{ error_code: '', count: total }, ...codes] as { error_code: code, count } (code)}
		<a
			href={urlState.href({ code, page: null })}
			aria-current={code === chosen || undefined}
			data-sveltekit-keepfocus
			class="flex h-8 shrink-0 items-center justify-between gap-3 rounded-md px-2 text-muted -outline-offset-2 hover:bg-subtle hover:text-ink aria-[current]:bg-accent-soft aria-[current]:text-accent-ink"
		>
			<span class={['truncate', code ? 'font-mono text-xs' : 'font-medium']}>
				{code || 'All codes'}
			</span>
			<span class="tabular-nums">{formatNumber(count)}</span>
		</a>
	{/each}
</nav>
