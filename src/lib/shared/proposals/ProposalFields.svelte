<!-- @component The part of a dialog that says where a proposed change goes, and why. -->
<script lang="ts">
	import type { Snippet } from 'svelte';
	import { LIMITS } from '$lib/contract/limits';
	import { counted } from '$lib/contract/wording';
	import Field from '$lib/ui/Field.svelte';
	import Input from '$lib/ui/Input.svelte';
	import Select from '$lib/ui/Select.svelte';
	import type { Proposing } from './proposing.svelte';

	interface Props {
		proposing: Proposing;
		errors: Record<string, string>;
		/** Why the change, as it is filled in, cannot be proposed. */
		obstacle?: string;
		/** The field for the reason. */
		children: Snippet;
	}

	let { proposing, errors, obstacle, children }: Props = $props();

	const joined = $derived(proposing.open.find(({ id }) => id === proposing.id));
	const options = $derived([
		{ value: '', label: 'A new proposal' },
		...proposing.open.map(({ id, title, step_count }) => ({
			value: id,
			label: `${title} (${counted(step_count, 'step')})`
		}))
	]);

	/** The tick box that shows these fields is in the footer, and they may be below the fold. */
	function reveal(section: HTMLElement): void {
		const isTicked = document.activeElement?.matches('[type=checkbox]');
		if (proposing.isOptional && isTicked) section.scrollIntoView({ block: 'nearest' });
	}
</script>

<section
	aria-label="Proposal"
	class="flex flex-col gap-2 rounded-lg border border-accent/30 bg-accent-soft px-3.5 py-3"
	{@attach reveal}
>
	{#if obstacle}
		<p role="alert" class="font-medium text-warning">{obstacle}</p>
	{:else}
		<p class="wrap-anywhere">
			<strong class="font-semibold">Nothing changes yet.</strong>
			{#if joined}
				This joins the proposal <bdi class="font-medium">{joined.title}</bdi>.
			{:else if proposing.isOptional}
				This waits until the proposal is applied.
			{:else}
				An administrator will decide, so say why.
			{/if}
		</p>
	{/if}
	{@render children()}
	{#if options.length > 1}
		<Field label="Add to"><Select {options} bind:value={proposing.id} /></Field>
	{/if}
	{#if proposing.isOptional && !proposing.id && proposing.isReady}
		<Field label="Title of the proposal" optional error={errors.title}>
			<Input
				bind:value={proposing.title}
				maxlength={LIMITS.proposalTitleLength}
				placeholder="Such as: Spring clean-up"
			/>
		</Field>
	{/if}
</section>
