<script lang="ts">
	import type { Snippet } from 'svelte';

	interface Props {
		label: string;
		hint?: string;
		error?: string | null;
		optional?: boolean;
		/** Receives the attributes that tie the control to its label, hint and error. */
		children: Snippet<[{ id: string; 'aria-invalid'?: true; 'aria-describedby'?: string }]>;
	}

	let { label, hint, error, optional = false, children }: Props = $props();
	const id = $props.id();
</script>

<div class="flex min-w-0 flex-col gap-1.5">
	<label for={id} class="font-medium">
		{label}
		{#if optional}<span class="font-normal text-muted">(optional)</span>{/if}
	</label>
	{@render children({
		id,
		'aria-invalid': error ? true : undefined,
		'aria-describedby': error || hint ? `${id}-note` : undefined
	})}
	{#if error}
		<p id="{id}-note" role="alert" class="text-xs wrap-anywhere text-danger">{error}</p>
	{:else if hint}
		<p id="{id}-note" class="text-xs text-muted">{hint}</p>
	{/if}
</div>
