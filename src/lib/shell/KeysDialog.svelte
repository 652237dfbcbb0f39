<script lang="ts">
	import { offeredActions } from '$lib/shared/actions/offered.svelte';
	import { pageActions } from '$lib/shared/navigation/pages';
	import type { Action } from '$lib/ui/action';
	import Dialog from '$lib/ui/Dialog.svelte';
	import Kbd from '$lib/ui/Kbd.svelte';

	let { general, onclose }: { general: Action[]; onclose: () => void } = $props();

	const BUILT_IN = [
		{ label: 'Command palette', keys: 'mod k' },
		{ label: 'Submit a form', keys: 'mod enter' },
		{ label: 'Go to the notifications', keys: 'alt t' }
	];

	const groups = $derived(
		Object.entries({
			'On this page': offeredActions().filter((action) => action.keys),
			Anywhere: [...BUILT_IN, ...general],
			'Go to': pageActions()
		}).filter(([, actions]) => actions.length > 0)
	);
</script>

<Dialog title="Keyboard shortcuts" size="lg" {onclose}>
	<div class="gap-10 sm:columns-2">
		{#each groups as [heading, actions] (heading)}
			<section class="break-inside-avoid not-last:pb-4">
				<h3 class="mb-1 text-xs font-medium text-muted">{heading}</h3>
				<dl>
					{#each actions as { label, keys }, index (index)}
						{#if keys}
							<div class="flex min-h-7 items-center justify-between gap-3">
								<dt>{label}</dt>
								<dd class="flex"><Kbd {keys} /></dd>
							</div>
						{/if}
					{/each}
				</dl>
			</section>
		{/each}
	</div>
</Dialog>
