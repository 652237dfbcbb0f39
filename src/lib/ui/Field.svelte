<script lang="ts">
	import { setContext, type Snippet } from 'svelte';
	import { FIELD } from './field';

	interface Props {
		label: string;
		hint?: string;
		error?: string | null;
		optional?: boolean;
		/** The id of a further description, such as a unit. */
		describedBy?: string;
		children: Snippet;
	}

	let { label, hint, error, optional = false, describedBy, children }: Props = $props();
	const id = $props.id();
	setContext(FIELD, () => ({
		id,
		'aria-invalid': error ? true : undefined,
		'aria-describedby':
			[describedBy, (error || hint) && `${id}-note`].filter(Boolean).join(' ') || undefined
	}));
</script>

<div class="flex min-w-0 flex-col gap-1.5">
	<label for={id} class="font-medium">
		{label}
		{#if optional}<span class="font-normal text-muted">(optional)</span>{/if}
	</label>
	{@render children()}
	{#if error}
		<p id="{id}-note" role="alert" class="text-xs wrap-anywhere text-danger">{error}</p>
	{:else if hint}
		<p id="{id}-note" class="text-xs text-muted">{hint}</p>
	{/if}
</div>
