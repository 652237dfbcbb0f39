<!-- @component Edits a description under its row of the list. -->
<script lang="ts">
	import { quoted } from '$lib/contract/wording';
	import { fieldErrors } from '$lib/shared/failures/failures';
	import Button from '$lib/ui/Button.svelte';
	import { confirmDiscard } from '$lib/ui/drafts.svelte';
	import Form from '$lib/ui/Form.svelte';
	import Kbd from '$lib/ui/Kbd.svelte';
	import Textarea from '$lib/ui/Textarea.svelte';
	import { isStale } from '../tag-editing/dialog';
	import StaleNotice from '../tag-editing/StaleNotice.svelte';
	import type { Describing, Draft } from './describing.svelte';

	interface Props {
		draft: Draft;
		describing: Describing;
		/** The editor has closed, and no other takes the focus. */
		onleave: () => void;
	}

	let { draft, describing, onleave }: Props = $props();

	const id = $props.id();
	let form = $state<Form>();

	const { failure } = $derived(draft);
	const problem = $derived(
		!isStale(failure) && (fieldErrors(failure).description ?? failure?.userMessage)
	);

	function save(): void {
		if (!describing.saveAndGoOn(draft)) onleave();
	}

	function cancel(): void {
		describing.close(draft);
		onleave();
	}

	function onkeydown(event: KeyboardEvent): void {
		if (event.isComposing) return;
		if (event.key === 'Enter' && !event.shiftKey) form?.send(event);
		if (event.key !== 'Escape') return;
		// Or the same press would close the question.
		event.stopPropagation();
		confirmDiscard(cancel, draft.isChanged);
	}

	function takeFocus(field: HTMLTextAreaElement): void {
		if (describing.current !== draft) return;
		field.focus({ preventScroll: true });
		field.setSelectionRange(field.value.length, field.value.length);
		field.form?.scrollIntoView({ block: 'nearest' });
	}
</script>

<Form
	bind:this={form}
	class="flex max-w-2xl scroll-mt-24 scroll-mb-44 flex-col gap-2 normal-nums"
	onsubmit={save}
	isChanged={draft.isChanged}
	ondiscard={() => describing.close(draft)}
>
	<Textarea
		aria-label="Description of {quoted(draft.tag.text)}"
		aria-describedby={id}
		aria-invalid={problem ? true : undefined}
		placeholder="When should editors use this tag?"
		dir="auto"
		rows={2}
		enterkeyhint="next"
		data-repeatable
		bind:value={draft.text}
		{onkeydown}
		{@attach takeFocus}
	/>
	<StaleNotice
		{failure}
		onaccept={(current) => {
			draft.tag = current;
			save();
		}}
	/>
	<div class="flex flex-wrap items-center gap-2">
		<Button type="submit" variant="primary" size="sm">Save and next</Button>
		<Button size="sm" onclick={cancel}>Cancel</Button>
		{#if problem}
			<p {id} role="alert" class="text-xs text-danger">Not saved. {problem}</p>
		{:else}
			<p {id} class="ml-auto flex items-center gap-1.5 text-xs text-muted max-md:hidden">
				<Kbd keys="enter" /> save and next <Kbd keys="shift enter" /> new line <Kbd keys="esc" /> cancel
			</p>
		{/if}
	</div>
</Form>
