<!-- @component One section of the column beside a tag's items. -->
<script lang="ts">
	import type { Snippet } from 'svelte';
	import type { Action } from '$lib/ui/action';
	import ActionButton from '$lib/ui/ActionButton.svelte';

	let { title, action, children }: { title: string; action?: Action; children: Snippet } = $props();
</script>

<section aria-label={title}>
	<div class="flex h-8 items-center justify-between">
		<h2 class="font-semibold">{title}</h2>
		{#if action}<ActionButton {action} variant="ghost" size="sm" class="-mr-2.5" />{/if}
	</div>
	{@render children()}
</section>
