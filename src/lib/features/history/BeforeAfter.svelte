<script lang="ts">
	import ArrowRight from '@lucide/svelte/icons/arrow-right';
	import Badge from '$lib/ui/Badge.svelte';
	import { differences, type Edit } from './differences';
	import LongText from './LongText.svelte';

	/** Past this many characters, a small change is hard to find by comparing both texts. */
	const SHORT = 120;

	/** `name` heads the row already, so a record that came or went need not repeat it. */
	let { edit, name }: { edit: Edit; name: string } = $props();

	const isEdit = $derived(edit.before !== null && edit.after !== null);
	const fields = $derived(
		differences(edit).filter(
			({ label, before, after }) => isEdit || (label !== 'Status' && before + after !== name)
		)
	);
</script>

{#if !edit.before}
	<Badge tone="success">Created</Badge>
{:else if !edit.after}
	<Badge tone="danger">Removed</Badge>
{/if}

{#if fields.length > 0}
	<dl class="grid w-full grid-cols-[5rem_1fr] gap-x-2 gap-y-1 text-xs/5 wrap-anywhere">
		{#each fields as { label, before, after } (label)}
			<dt class="text-muted">{label}</dt>
			<dd>
				{#if label === 'Description' && Math.max(before.length, after.length) > SHORT}
					<LongText {before} {after} {isEdit} />
				{:else if isEdit}
					{#if before}<del class="rounded-xs bg-danger-soft px-1 text-danger">
							{before}
						</del>{:else}<span class="text-muted">none</span>{/if}
					<ArrowRight class="inline size-3 text-muted" /><span class="sr-only">became</span>
					{#if after}<ins class="rounded-xs bg-success-soft px-1 text-success no-underline">
							{after}
						</ins>{:else}<span class="text-muted">none</span>{/if}
				{:else}
					{before || after}
				{/if}
			</dd>
		{/each}
	</dl>
{/if}
