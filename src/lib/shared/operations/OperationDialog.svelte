<!-- @component Previews an operation in numbers, takes an optional reason, and runs or proposes it. -->
<script lang="ts">
	import { setContext, untrack, type ComponentProps, type Snippet } from 'svelte';
	import type { Failure } from '$lib/contract/envelope';
	import { LIMITS } from '$lib/contract/limits';
	import type { Effect, Operation } from '$lib/contract/operation';
	import { whyNotProposable } from '$lib/contract/proposable';
	import type { OperationRequest } from '$lib/contract/requests';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import Dialog from '$lib/ui/Dialog.svelte';
	import Field from '$lib/ui/Field.svelte';
	import Input from '$lib/ui/Input.svelte';
	import Kbd from '$lib/ui/Kbd.svelte';
	import Notice from '$lib/ui/Notice.svelte';
	import { isPending } from '$lib/ui/submit';
	import FailureNotice from '../failures/FailureNotice.svelte';
	import { fieldErrors } from '../failures/failures';
	import OtherChanges from '../failures/OtherChanges.svelte';
	import ProposalFields from '../proposals/ProposalFields.svelte';
	import { Proposing } from '../proposals/proposing.svelte';
	import DistinctPairs from './DistinctPairs.svelte';
	import EffectStats from './EffectStats.svelte';
	import { FORM_ENTRIES, type FormEntries } from './entries';
	import { OperationForm } from './form.svelte';
	import GroupWarnings from './GroupWarnings.svelte';
	import RuleEffects from './RuleEffects.svelte';
	import SampleItems from './SampleItems.svelte';

	interface Props extends Omit<ComponentProps<typeof Dialog>, 'children' | 'footer' | 'onsubmit'> {
		/** Null while the form is incomplete. */
		request: OperationRequest | null;
		/** The fields whose errors `children` shows. Any other refusal stands in place of the preview. */
		fields?: string[];
		/** Return true for a failure that `children` shows in a way of its own. */
		claim?: (failure: Failure) => boolean;
		/** When given, the operation waits for a preview that passes this. */
		accepts?: (effect: Effect) => boolean;
		/** The user's answer when the preview names tags that are marked as not the same. */
		overridesDistinct?: boolean;
		/** Stands in for the preview until it comes. */
		waitingText?: string;
		/** `preview` words one item rule's work, so rules are listed only when others join in. */
		isAboutItemRule?: boolean;
		/** An editor proposes the change, and an administrator may add it to a proposal. */
		isProposable?: boolean;
		ondone?: (operation: Operation) => void;
		onproposed?: (proposalId: string) => void;
		children?: Snippet<[{ errors: Record<string, string>; failure: Failure | null }]>;
		/** Words the preview, in place of the standard numbers. */
		preview?: Snippet<[Effect]>;
	}

	let {
		request,
		fields = [],
		claim,
		accepts,
		overridesDistinct = $bindable(),
		waitingText = 'Preparing the preview…',
		isAboutItemRule = false,
		isProposable = false,
		onclose,
		ondone,
		onproposed,
		children,
		preview,
		...dialog
	}: Props = $props();

	const proposing = untrack(() => (isProposable ? new Proposing() : undefined));
	const form = new OperationForm(
		() => request,
		() => accepts !== undefined,
		() => isPending(submit),
		proposing
	);
	const obstacle = $derived(proposing?.isOn && request ? whyNotProposable(request) : undefined);
	const { title, submitLabel, danger } = $derived.by(() => {
		if (!proposing?.isOn) return dialog;
		if (proposing.isOptional)
			return { title: dialog.title, submitLabel: 'Add to proposal', danger: false };
		const title = `Propose: ${dialog.title.replace(/^./, (first) => first.toLowerCase())}`;
		return { title, submitLabel: 'Propose', danger: false };
	});
	const isAllDistinct = $derived(
		overridesDistinct === false && !!form.effect?.distinct_pairs && form.effect.tags_changed === 0
	);
	const isHeld = $derived(
		!!obstacle ||
			(proposing?.isOn && !proposing.isReady) ||
			isAllDistinct ||
			(accepts && (!form.effect || form.isPreviewing || !accepts(form.effect)))
	);

	function isShownInForm(failure: Failure): boolean {
		const faulty = fieldErrors(failure);
		return (
			claim?.(failure) ||
			[...fields, 'reason', ...(proposing ? ['title'] : [])].some((field) => field in faulty)
		);
	}

	const entries = setContext<FormEntries>(FORM_ENTRIES, new Set());

	async function submit(): Promise<void> {
		if (isHeld) return;
		// A name left in a tag entry is not in the preview yet. It is taken in, to be seen before it runs.
		const unsettled = [...entries].filter((entry) => !entry.isSettled());
		for (const entry of unsettled) void entry.settle();
		if (unsettled.length > 0) return;
		await form.submit({ claim: isShownInForm, onclose, ondone, onproposed });
	}

	const errors = $derived(fieldErrors(form.failure));
</script>

{#snippet outcome()}
	{#if form.failure}
		{#if !isShownInForm(form.failure)}
			<Notice tone="danger">
				<p>{form.failure.userMessage}</p>
				{#if proposing?.isOn && proposing.id && form.effect}
					<p>The change is checked as if the proposal’s other steps had been applied.</p>
				{/if}
				<OtherChanges failure={form.failure} />
			</Notice>
		{/if}
	{:else if accepts && form.outage && !form.isPreviewing}
		<FailureNotice failure={form.outage} onretry={() => form.retryPreview()} />
	{:else if form.effect || form.isPreviewing}
		<section
			aria-label="Preview"
			class="flex flex-col gap-2"
			aria-live="polite"
			aria-busy={form.isPreviewing}
		>
			{#if form.effect}<GroupWarnings effect={form.effect} />{/if}
			<Notice>
				{#if !form.effect}
					<p class="flex h-11 items-center text-muted">{waitingText}</p>
				{:else if preview}
					{@render preview(form.effect)}
				{:else}
					<EffectStats effect={form.effect} />
				{/if}
				{#if form.effect}<SampleItems effect={form.effect} />{/if}
			</Notice>
			{#if form.effect && !(isAboutItemRule && form.effect.rules?.length === 1)}<RuleEffects
					effect={form.effect}
				/>{/if}
		</section>
		{#if form.effect?.distinct_pairs}
			<DistinctPairs pairs={form.effect.distinct_pairs} bind:isOverridden={overridesDistinct} />
		{/if}
	{/if}
{/snippet}

<Dialog
	{...dialog}
	{title}
	{submitLabel}
	{danger}
	disabled={!request || isHeld}
	{onclose}
	onsubmit={submit}
>
	<!-- The widest dialog sets its preview beside its fields, which leaves a table the full height. -->
	{#if dialog.size === 'xl'}
		<div class="grid gap-x-6 gap-y-4 lg:grid-cols-[20rem_minmax(0,1fr)] lg:grid-rows-[auto_1fr]">
			<div class="flex flex-col gap-4">{@render children?.({ errors, failure: form.failure })}</div>
			<div class="flex flex-col gap-4 lg:row-span-2">
				{@render outcome()}
				{#if !request}<Notice><p class="text-muted">The preview will appear here.</p></Notice>{/if}
			</div>
			<div>{@render ending()}</div>
		</div>
	{:else}
		{@render children?.({ errors, failure: form.failure })}
		{@render outcome()}
		{@render ending()}
	{/if}

	{#snippet footer()}
		{#if proposing?.isOptional}
			<Checkbox class="mr-auto max-sm:w-full" bind:checked={proposing.isOn}>
				Add to a proposal
			</Checkbox>
		{:else}
			<span class="mr-auto flex"><Kbd keys="mod enter" decorative /></span>
		{/if}
	{/snippet}
</Dialog>

{#snippet ending()}
	{#if proposing?.isOn}
		<ProposalFields {proposing} {errors} {obstacle} children={reason} />
	{:else}
		{@render reason()}
	{/if}
{/snippet}

{#snippet reason()}
	<Field label="Reason" optional error={errors.reason}>
		<Input
			bind:value={form.reason}
			maxlength={LIMITS.reasonLength}
			placeholder={proposing?.isOn ? 'Why should this change?' : 'Kept in the history'}
		/>
	</Field>
{/snippet}
