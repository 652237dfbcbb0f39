<!-- @component The one way to choose tags: a combobox whose choices become chips. -->
<script lang="ts">
	import { getContext } from 'svelte';
	import type { ClassValue, HTMLInputAttributes } from 'svelte/elements';
	import { nameKey } from '$lib/contract/names';
	import { listed } from '$lib/contract/wording';
	import { fieldAttributes } from '$lib/ui/field';
	import { FORM_ENTRIES, type FormEntries } from '../operations/entries';
	import { NewTagRules } from '../policy.svelte';
	import TagChip from '../tags/TagChip.svelte';
	import { tagTree } from '../tags/tree.svelte';
	import { Entry, type Choice } from './entry.svelte';
	import { addOneOfEach } from './one-of-each';
	import Questions from './Questions.svelte';
	import { endsName, isList } from './split-names';
	import SuggestionList from './SuggestionList.svelte';
	import { Suggestions, type Option } from './suggestions.svelte';

	interface Props extends Omit<HTMLInputAttributes, 'value' | 'onchange'> {
		value: Choice[];
		onchange: (value: Choice[]) => void;
		/** Without it a choice replaces the last one, and a comma is part of the name. */
		multiple?: boolean;
		/** Offers to create unknown names and restore retired ones. Saving them is the caller's job. */
		allowNew?: boolean;
		/** The choices are to go on items, so they keep to groups. */
		forItems?: boolean;
		/** Suggests only system tags, or only ordinary ones. */
		system?: boolean;
		/** Names to leave out of the suggestions, besides those in `value`. */
		unsuggested?: string[];
		class?: ClassValue;
	}

	let {
		value,
		onchange,
		multiple = false,
		allowNew = false,
		forItems = false,
		system,
		unsuggested = [],
		placeholder,
		class: className,
		...rest
	}: Props = $props();

	const listId = $props.id();
	const field = fieldAttributes();
	let box = $state<HTMLElement>();
	let input: HTMLInputElement;
	let note = $state('');

	const rules = new NewTagRules(() => allowNew);
	const mayCreate = (name: string) => allowNew && !rules.objectionTo(name);
	const entry = new Entry({
		multiple: () => multiple,
		allowNew: () => allowNew,
		forItems: () => forItems,
		mayCreate,
		add
	});
	const taken = $derived(value.map(({ text }) => text));
	const suggestions = new Suggestions(() => ({
		text: entry.text,
		system,
		headings: !forItems,
		mayCreate,
		taken: [...taken, ...unsuggested]
	}));
	const isExpanded = $derived(suggestions.options.length > 0);

	const formEntries = getContext<FormEntries | undefined>(FORM_ENTRIES);
	$effect(() => {
		const self = { isSettled, settle };
		formEntries?.add(self);
		return () => formEntries?.delete(self);
	});

	/** False while text is typed but not yet a chip, or a question is open. */
	export function isSettled(): boolean {
		return entry.isSettled;
	}

	export function isAsking(): boolean {
		return entry.questions.length > 0;
	}

	/** Call before saving. It takes in the typed text, and gives false when the user must answer first. */
	export async function settle(): Promise<boolean> {
		await commit();
		if (!entry.isSettled) input.focus();
		return entry.isSettled;
	}

	/** For a button beside the field, which may vanish once it is pressed. */
	export function choose(text: string): void {
		add([{ text }]);
		input.focus();
	}

	function add(choices: Choice[]): void {
		const keys = taken.map(nameKey);
		const added = choices.filter(({ text }) => {
			const isRepeat = keys.includes(nameKey(text));
			keys.push(nameKey(text));
			return !isRepeat;
		});
		if (added.length === 0) return;
		if (!multiple || !forItems) return onchange(multiple ? [...value, ...added] : added.slice(-1));
		const outcome = addOneOfEach(tagTree.forest, value, added);
		note = outcome.note;
		onchange(outcome.choices);
	}

	function remove(index: number): void {
		note = '';
		onchange(value.filter((_, other) => other !== index));
		input.focus();
	}

	function commit(): Promise<void> {
		suggestions.show(false);
		return entry.commit();
	}

	function pick(option: Option): void {
		if (typeof option === 'string') return void commit();
		suggestions.show(false);
		entry.pick(option);
	}

	function onkeydown(event: KeyboardEvent): void {
		// Safari ends a composition before the Enter that confirms it, and marks that key with 229.
		if (event.isComposing || event.keyCode === 229 || event.ctrlKey || event.metaKey) return;
		const option = suggestions.options[suggestions.active];
		if (event.key === 'ArrowDown' || event.key === 'ArrowUp') {
			suggestions.move(event.key === 'ArrowDown' ? 1 : -1);
		} else if (event.key === 'Enter') {
			if (option) pick(option);
			else if (entry.text) void commit();
			else if (!event.repeat) entry.confirmNew();
		} else if (event.key === 'Backspace' && !entry.text && !event.repeat && value.length > 0) {
			remove(value.length - 1);
		} else return;
		event.preventDefault();
	}

	function ontyped(event: Event): void {
		entry.text = input.value;
		entry.problem = null;
		if (multiple && !(event as InputEvent).isComposing && endsName(entry.text)) void commit();
		else suggestions.show(entry.text.trim() !== '');
	}

	// An input would turn the line breaks of a pasted column into spaces.
	function onpaste(event: ClipboardEvent): void {
		const pasted = event.clipboardData?.getData('text') ?? '';
		if (!multiple || !isList(pasted)) return;
		event.preventDefault();
		const before = entry.text.slice(0, input.selectionStart ?? 0);
		const after = entry.text.slice(input.selectionEnd ?? 0);
		entry.text = before + pasted.trimEnd().replace(/[\t\r\n]+/g, ', ') + after;
		void commit();
	}
</script>

<div class={['flex min-w-0 flex-col', className]}>
	<div
		bind:this={box}
		class="control flex max-h-48 flex-wrap items-center gap-1 overflow-y-auto px-[3px] py-[3px] outline-accent-ink has-aria-invalid:border-danger has-[input:focus]:outline-2"
	>
		{#each value as { text, isNew }, index (index)}
			<TagChip {text} tone={isNew ? 'success' : 'neutral'} onremove={() => remove(index)}>
				{#if isNew}<span class="font-normal">new</span>{/if}
			</TagChip>
		{/each}
		<input
			{...field()}
			{...rest}
			bind:this={input}
			bind:value={entry.text}
			role="combobox"
			aria-autocomplete="list"
			aria-expanded={isExpanded}
			aria-controls={isExpanded ? listId : undefined}
			aria-activedescendant={suggestions.active < 0 ? undefined : `${listId}-${suggestions.active}`}
			autocomplete="off"
			autocapitalize="off"
			spellcheck="false"
			enterkeyhint="enter"
			placeholder={value.length === 0 ? placeholder : undefined}
			class="h-6 w-12 grow px-1.5 outline-none"
			{onkeydown}
			{onpaste}
			oninput={ontyped}
			oncompositionend={ontyped}
			onblur={() => suggestions.show(false)}
		/>
	</div>
	{#if box && isExpanded}
		<SuggestionList
			id={listId}
			anchor={box}
			options={suggestions.options}
			active={suggestions.active}
			onpick={pick}
			onclose={() => suggestions.show(false)}
		/>
	{/if}
	<div aria-live="polite" class="flex flex-col *:mt-1.5">
		{#if entry.problem}<p class="text-xs text-danger">{entry.problem}</p>{/if}
		{#if note}<p class="text-xs wrap-anywhere text-warning">{note}</p>{/if}
		<Questions {entry} {allowNew} {rules} refocus={() => input.focus()} />
	</div>
	<span aria-live="polite" class="sr-only">
		{taken.length > 0 ? `Chosen: ${listed(taken)}` : ''}
	</span>
</div>
