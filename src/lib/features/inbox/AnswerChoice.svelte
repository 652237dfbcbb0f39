<!-- @component One answer to a row: its button, what it will do, and its "and always". -->
<script lang="ts">
	import type { Effect } from '$lib/contract/operation';
	import type { OperationRequest } from '$lib/contract/requests';
	import { counted } from '$lib/contract/wording';
	import { apiQuery } from '$lib/shared/api/query';
	import Button from '$lib/ui/Button.svelte';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import Kbd from '$lib/ui/Kbd.svelte';
	import { Settled } from '$lib/ui/settled.svelte';
	import type { Answer, Entry } from './entry';
	import type { Inbox } from './inbox.svelte';

	let { answer, entry, inbox }: { answer: Answer; entry: Entry; inbox: Inbox } = $props();

	const id = $props.id();
	const isCurrent = $derived(entry.id === inbox.current?.id);
	const isLikely = $derived(answer === entry.likely);
	const keys = $derived(isLikely ? 'y' : answer.keys);

	// Only a preview knows what else follows. A row that the cursor just passes asks for none.
	const resting = new Settled(() => (isCurrent ? entry.id : ''));
	const preview = apiQuery('POST /api/operations/preview', () => ({
		body: answer.request as OperationRequest,
		enabled:
			isCurrent &&
			!resting.isChanging &&
			!inbox.dialogs.task &&
			!!answer.request &&
			!['approve_tags', 'apply_proposal'].includes(answer.request.kind),
		meta: { ignore: () => true }
	}));

	function sideEffects({ items_left_untagged, items_changed_by_rules }: Effect): string {
		return [
			items_left_untagged && `Leaves ${counted(items_left_untagged, 'item')} with no tag.`,
			items_changed_by_rules && `Rules then change ${counted(items_changed_by_rules, 'item')}.`
		]
			.filter(Boolean)
			.join(' ');
	}
</script>

<div class="flex min-w-0 flex-col items-start gap-1">
	<Button
		size="sm"
		icon={answer.icon}
		variant={isLikely && isCurrent ? 'primary' : 'secondary'}
		class={['max-w-full', isCurrent && keys && 'md:pr-1']}
		aria-describedby="{entry.id.replace(' ', '-')} {id}"
		onclick={() => inbox.answer(entry, answer)}
	>
		<span class="truncate">{answer.label}</span>
		{#if isCurrent && keys}<Kbd {keys} decorative />{/if}
	</Button>
	<p {id} class="text-xs text-muted">
		{answer.consequence}
		{#if preview.data}<span class="text-warning">{sideEffects(preview.data)}</span>{/if}
		{answer.lasts}
	</p>
	{#if answer.always}
		<Checkbox
			class="text-xs"
			bind:checked={
				() => inbox.isAlways(entry, answer), (isOn) => inbox.setAlways(entry, answer, !!isOn)
			}
		>
			<span><span class="font-medium">And always:</span> {answer.always.label}</span>
			<span class={['flex', !isCurrent && 'invisible']}><Kbd keys="w" decorative /></span>
		</Checkbox>
	{/if}
</div>
