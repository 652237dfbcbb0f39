<!-- @component Shows the change that someone else made first, and lets the user go on from it. -->
<script lang="ts">
	import type { Failure } from '$lib/contract/envelope';
	import type { Tag } from '$lib/contract/tag';
	import OtherChanges from '$lib/shared/failures/OtherChanges.svelte';
	import Button from '$lib/ui/Button.svelte';
	import Notice from '$lib/ui/Notice.svelte';
	import { isStale } from './dialog';

	interface Props {
		failure: Failure | null;
		/** What the user has entered. */
		what?: 'text' | 'choice';
		onaccept: (current: Tag) => void;
	}

	let { failure, what = 'text', onaccept }: Props = $props();

	const current = $derived(failure?.details?.[0]?.tag);
</script>

{#if failure && isStale(failure) && current}
	<div role="alert">
		<Notice tone="warning">
			<p class="font-medium">{failure.userMessage}</p>
			<OtherChanges {failure} />
			<dl class="grid grid-cols-[auto_1fr] gap-x-3">
				<dt class="text-muted">Name now</dt>
				<dd><bdi>{current.text}</bdi></dd>
				<dt class="text-muted">Description now</dt>
				<dd class="whitespace-pre-line">{current.description || 'None'}</dd>
			</dl>
			<Button size="sm" class="mt-1 self-start" onclick={() => onaccept(current)}>
				Continue with my {what}
			</Button>
		</Notice>
	</div>
{/if}
