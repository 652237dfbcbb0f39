<!-- @component The combobox's popup. The focus stays in the input throughout. -->
<script lang="ts">
	import Plus from '@lucide/svelte/icons/plus';
	import { Popover } from 'bits-ui';
	import { quoted } from '$lib/contract/wording';
	import SuggestionRow from './SuggestionRow.svelte';
	import { keyOf, type Option } from './suggestions.svelte';

	interface Props {
		id: string;
		anchor: HTMLElement;
		options: Option[];
		active: number;
		onpick: (option: Option) => void;
		onclose: () => void;
	}

	let { id, anchor, options, active, onpick, onclose }: Props = $props();

	/** A click meant for a panel's Save must not land on a suggestion. */
	const CLEAR_OF_FOOTER = { top: 8, right: 8, bottom: 64, left: 8 };

	const keepFocus = (event: Event) => event.preventDefault();

	$effect(() => document.getElementById(`${id}-${active}`)?.scrollIntoView({ block: 'nearest' }));
</script>

<Popover.Root bind:open={() => true, () => onclose()}>
	<Popover.Content
		customAnchor={anchor}
		align="start"
		sideOffset={4}
		collisionPadding={CLEAR_OF_FOOTER}
		strategy="fixed"
		trapFocus={false}
		interactOutsideBehavior="ignore"
		onOpenAutoFocus={keepFocus}
		onCloseAutoFocus={keepFocus}
		onmousedown={keepFocus}
	>
		{#snippet child({ wrapperProps, props })}
			<div {...wrapperProps}>
				<div
					{...props}
					{id}
					role="listbox"
					aria-label="Suggestions"
					class="popover max-h-(--bits-popover-content-available-height) w-(--bits-popover-anchor-width) min-w-72 overflow-y-auto border-line-strong"
				>
					{#each options as option, index (keyOf(option))}
						<!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus -->
						<div
							id="{id}-{index}"
							role="option"
							aria-selected={index === active}
							class="option hover:bg-subtle aria-selected:bg-accent-soft"
							onclick={() => onpick(option)}
						>
							{#if typeof option === 'string'}
								<Plus class="text-muted" />
								<span class="truncate">New tag {quoted(option)}…</span>
							{:else}
								<SuggestionRow suggestion={option} />
							{/if}
						</div>
					{/each}
				</div>
			</div>
		{/snippet}
	</Popover.Content>
</Popover.Root>
