<script lang="ts">
	import type { Cause } from '$lib/contract/support';

	let { cause }: { cause: Cause } = $props();
</script>

{#snippet folded(label: string, text: string | undefined)}
	{#if text}
		<details>
			<summary class="w-fit rounded-xs py-0.5 text-muted hover:text-ink">{label}</summary>
			<pre class="mt-1 text-xs whitespace-pre-wrap">{text}</pre>
		</details>
	{/if}
{/snippet}

<div class="flex flex-col gap-1 rounded-lg border bg-canvas px-3 py-2.5">
	<p class="text-xs text-muted">Original error</p>
	<p class="font-mono text-xs">{cause.summary}</p>
	{@render folded('The service’s reply', cause.reply)}
	{@render folded('Stack', cause.stack)}
</div>
