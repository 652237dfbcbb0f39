<!-- @component The system tags of one item or of many, as switches that are on, off or mixed. -->
<script lang="ts">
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
		true: { track: 'border-accent bg-accent', knob: 'translate-x-3 bg-on-accent' },
		mixed: { track: 'border-accent-ink bg-accent-soft', knob: 'translate-x-1.5 bg-accent-ink' },
		false: { track: 'border-muted', knob: 'bg-muted' }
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
		: 'flex min-w-0 flex-wrap gap-x-4'}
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
			title={described ? undefined : state === 'mixed' ? `On for some. ${note}` : note}
			class={[
				'inline-flex h-7 w-fit max-w-full min-w-0 items-center gap-1.5 rounded-md text-xs font-medium',
				isHeld ? 'cursor-not-allowed opacity-60' : 'hover:text-accent-ink'
			]}
			onclick={() => isHeld || switches.toggle(option)}
		>
			<span class={['flex h-4 w-7 shrink-0 items-center rounded-full border px-0.5', look.track]}>
				<span class={['size-2.5 rounded-full transition-transform', look.knob]}></span>
			</span>
			<span class="truncate">{option.text}</span>
		</button>
		{#if described}
			<p id="{id}-{option.id}" class="text-xs wrap-anywhere text-muted">{note}</p>
		{/if}
	{/each}
</div>
