<script lang="ts">
	import Pause from '@lucide/svelte/icons/pause';
	import Pencil from '@lucide/svelte/icons/pencil';
	import Play from '@lucide/svelte/icons/play';
	import Trash from '@lucide/svelte/icons/trash-2';
	import type { Rule } from '$lib/contract/rule';
	import { counted } from '$lib/contract/wording';
	import { urlState } from '$lib/shared/navigation/url-state';
	import { runOperation } from '$lib/shared/operations/run';
	import Badge from '$lib/ui/Badge.svelte';
	import IconButton from '$lib/ui/IconButton.svelte';
	import RelativeTime from '$lib/ui/RelativeTime.svelte';
	import { changedItemsHref, matchesHref } from './links';
	import RuleSentence from './RuleSentence.svelte';

	interface Props {
		rule: Rule;
		onenter: () => void;
		onresume: () => void;
		ondelete: () => void;
	}

	let { rule, onenter, onresume, ondelete }: Props = $props();

	const id = $props.id();
	const matches = $derived(rule.when && !rule.paused_because && matchesHref(rule.when));
	const pause = () => runOperation({ kind: 'save_rule', rule_id: rule.id, paused: true });
</script>

<li class="gutter flex items-start gap-x-3 border-b py-2.5 hover:bg-canvas" onfocusin={onenter}>
	<div class="min-w-0 flex-1">
		<a
			{id}
			data-title
			data-sveltekit-noscroll
			data-sveltekit-keepfocus
			href={urlState.href({ rule: rule.id })}
			class={['block w-fit max-w-full rounded-sm', rule.paused && 'text-muted']}
		>
			{#if rule.name}<bdi class="block font-semibold wrap-anywhere">{rule.name}</bdi>{/if}
			<RuleSentence {rule} />
		</a>
		{#if rule.paused_because}
			<p class="py-0.5 wrap-anywhere text-warning">
				{rule.paused_because} Change the rule, or undo the cause.
			</p>
		{/if}
		<p class="flex flex-wrap items-center gap-x-4 text-xs leading-6 text-muted">
			{#if rule.paused_because}
				<Badge tone="warning">Cannot run</Badge>
			{:else if rule.paused}
				<Badge>Paused</Badge>
			{/if}
			{#if rule.items_changed > 0}
				<a class="link" href={changedItemsHref(rule.id)}>
					Changed {counted(rule.items_changed, 'item')}
				</a>
				<span>Last used <RelativeTime time={rule.last_used_at} /></span>
			{:else}
				<span>Has changed no items</span>
			{/if}
			{#if matches}<a class="link" href={matches}>Items that match now</a>{/if}
		</p>
	</div>
	<div class="-mr-2 flex max-sm:flex-col">
		{#if !rule.paused_because}
			<IconButton
				label={rule.paused ? 'Resume' : 'Pause'}
				icon={rule.paused ? Play : Pause}
				aria-describedby={id}
				onclick={rule.paused ? onresume : pause}
			/>
		{/if}
		<IconButton
			label="Change"
			icon={Pencil}
			aria-describedby={id}
			onclick={() => urlState.set({ rule: rule.id })}
		/>
		<IconButton label="Delete" icon={Trash} aria-describedby={id} onclick={ondelete} />
	</div>
</li>
