<!-- @component The system tags of one item or of many, as toggles that are on, off or mixed. -->
<script lang="ts">
	import Check from '@lucide/svelte/icons/check';
	import Circle from '@lucide/svelte/icons/circle';
	import Minus from '@lucide/svelte/icons/minus';
	import { LOCKED, type Tag } from '$lib/contract/tag';
	import { may } from '$lib/shared/account/account';
	import { optionsQuery, type Switches } from './options.svelte';

	interface Props {
		switches: Switches;
		/** Holds every toggle but the lock itself. */
		isLocked?: boolean;
		/** Shows the descriptions, which are otherwise tooltips. */
		described?: boolean;
	}

	let { switches, isLocked = false, described = false }: Props = $props();

	const LOOKS = {
		true: { icon: Check, style: 'border-accent bg-accent text-on-accent' },
		mixed: { icon: Minus, style: 'border-dashed border-accent-ink bg-accent-soft text-accent-ink' },
		false: { icon: Circle, style: 'border-line-strong bg-surface text-muted' }
	};
	const id = $props.id();
	const options = optionsQuery();

	function noteOn({ description, toggle_role }: Tag): string {
		// Someone who can switch none is told so once, by the page.
		return may(toggle_role) || !may('editor')
			? description
			: `${description} Only an ${toggle_role} can switch it.`;
	}
</script>

<div
	role="group"
	aria-label="Options"
	class={described
		? 'grid grid-cols-[fit-content(45%)_1fr] items-center gap-x-3 gap-y-2'
		: 'flex min-w-0 flex-wrap gap-1.5'}
>
	{#each options.data?.data ?? [] as option (option.id)}
		{@const state = switches.stateOf(option)}
		{@const look = LOOKS[`${state}`]}
		{@const isHeld = !may(option.toggle_role) || (isLocked && option.text !== LOCKED)}
		{@const note = noteOn(option)}
		<button
			type="button"
			aria-pressed={state}
			aria-disabled={isHeld || undefined}
			aria-describedby={described ? `${id}-${option.id}` : undefined}
			title={described ? undefined : note}
			class={[
				'inline-flex h-7 w-fit max-w-full min-w-0 items-center gap-1.5 rounded-full border pr-3 pl-2 text-xs font-medium transition-colors',
				isHeld ? 'cursor-not-allowed opacity-60' : 'hover:border-accent-ink',
				look.style
			]}
			onclick={() => isHeld || switches.toggle(option)}
		>
			<look.icon class="size-3" strokeWidth={state ? 3 : 2} />
			<span class="truncate">{option.text}</span>
		</button>
		{#if described}
			<p id="{id}-{option.id}" class="text-xs wrap-anywhere text-muted">{note}</p>
		{/if}
	{/each}
</div>
