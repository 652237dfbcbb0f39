<!-- @component One item of a run, with its choices and the keys that act on it. -->
<script lang="ts">
	import ArrowLeft from '@lucide/svelte/icons/arrow-left';
	import Undo from '@lucide/svelte/icons/undo-2';
	import { onMount, untrack } from 'svelte';
	import { isSystemName } from '$lib/contract/names';
	import { counted, quoted } from '$lib/contract/wording';
	import { offerActions } from '$lib/shared/actions/offered.svelte';
	import { isNotFound } from '$lib/shared/api/client';
	import { apiQuery } from '$lib/shared/api/query';
	import { pictures } from '$lib/shared/pictures/choice.svelte';
	import PictureChoice from '$lib/shared/pictures/PictureChoice.svelte';
	import type { Choice } from '$lib/shared/tag-entry/entry.svelte';
	import { addOneOfEach } from '$lib/shared/tag-entry/one-of-each';
	import type TagEntry from '$lib/shared/tag-entry/TagEntry.svelte';
	import { tagTree } from '$lib/shared/tags/tree.svelte';
	import type { Action } from '$lib/ui/action';
	import Button from '$lib/ui/Button.svelte';
	import { guardDraft } from '$lib/ui/drafts.svelte';
	import Kbd from '$lib/ui/Kbd.svelte';
	import Notice from '$lib/ui/Notice.svelte';
	import { submit } from '$lib/ui/submit';
	import { ItemDraft } from '../draft.svelte';
	import DraftRules from '../DraftRules.svelte';
	import DraftTags from '../DraftTags.svelte';
	import { editorKeys } from '../editor-keys';
	import { RuleForecast } from '../forecast.svelte';
	import { applied, holds, type Change } from './change';
	import ChangeChips from './ChangeChips.svelte';
	import type { KeyedGroup } from './group-keys';
	import ItemContent from './ItemContent.svelte';
	import type { Run } from './run.svelte';
	import TagToggle from './TagToggle.svelte';
	import type { Visit } from './visit.svelte';

	const props: { run: Run; visit: Visit; groups: KeyedGroup[] } = $props();
	// The page makes a new form for each item, and late work must stay with the one that it began on.
	const { run, visit } = untrack(() => props);

	let form: HTMLElement;
	let heading = $state<HTMLElement>();
	let entry = $state<TagEntry>();
	let note = $state('');

	const path = { id: visit.item.id };
	// The item was fetched a while ago. The draft holds only a difference, so it can follow others' edits.
	const latest = apiQuery('GET /api/items/{id}', () => ({
		path,
		gcTime: 0,
		staleTime: 0,
		meta: { claim: () => true, live: () => false }
	}));
	const isDeleted = $derived(isNotFound(latest.error));
	const readAt = $derived(latest.isFetchedAfterMount && latest.dataUpdatedAt);
	$effect(() => {
		if (readAt) untrack(() => (visit.item = { ...visit.item, ...latest.data }));
	});

	const waiting = $derived(run.saves.of(visit));
	/** With the saves that are on their way. Their tags have no ids yet, so names stand for all. */
	const item = $derived({
		...visit.item,
		tags: waiting
			.reduce<Choice[]>(
				(tags, { edit }) => (edit ? applied(tags, edit.change) : tags),
				visit.item.tags
			)
			.map(({ text }) => ({ id: text, text }))
	});
	const draft = new ItemDraft(() => item);
	const forecast = new RuleForecast(draft, () => draft.retagRequest(item));
	const isEditable = $derived(!draft.isLocked && !isDeleted);

	if (visit.unsaved) {
		draft.tags = applied(draft.tags, visit.unsaved);
		for (const name of visit.unsaved.declined) draft.setDeclined(name, true);
	}
	const change: Change | undefined = $derived.by(() => {
		if (!draft.isChanged) return undefined;
		const names = item.tags.map(({ text }) => text);
		return {
			add: draft.tags.filter(({ text }) => !names.includes(text)),
			remove: names.filter((name) => !isSystemName(name) && !holds(draft.tags, name)),
			declined: draft.declined
		};
	});
	$effect(() => {
		visit.unsaved = change;
		untrack(() => run.store());
	});
	guardDraft({ isChanged: () => entry?.isSettled() === false });

	function toggle(text: string): void {
		const outcome = holds(draft.tags, text)
			? { choices: draft.tags.filter((tag) => tag.text !== text), note: '' }
			: addOneOfEach(tagTree.forest, draft.tags, [{ text }]);
		draft.tags = outcome.choices;
		note = outcome.note;
	}

	async function saveAndGoOn(): Promise<void> {
		// With nothing typed there is no wait, in which a quick next key would go to this item.
		if (entry?.isSettled() === false && !(await entry.settle())) return;
		if (run.current !== visit) return;
		if (isEditable && change) run.save(visit, { change, request: draft.retagRequest(item) });
		else if (!change) run.discard(visit);
		run.next();
	}

	const suggestions = $derived(
		visit.item.suggestions.map((suggestion, place) => ({ ...suggestion, key: `${place + 1}` }))
	);
	const next: Action = { label: 'Save and go to the next item', keys: 'Enter', run: saveAndGoOn };
	const skip: Action = { label: 'Skip this item', keys: 'j', run: () => run.next() };
	const back: Action = $derived({
		label: 'Go back one item',
		keys: 'k',
		disabled: run.place === 0,
		run: () => run.back()
	});
	const undo: Action = $derived({
		label: 'Undo what was saved on this item',
		keys: 'u',
		disabled: waiting.length > 0 ? !waiting.at(-1)?.edit : visit.saved.length === 0,
		run: () => run.save(visit)
	});
	const type: Action = {
		label: 'Type a tag',
		keys: '/',
		run: () => form.querySelector<HTMLElement>('[role=combobox]')?.focus()
	};
	const toggles = (choices: KeyedGroup['choices'], among: string): Action[] =>
		choices.map(({ text, key }) => ({
			label: `${among}: ${holds(draft.tags, text) ? 'take off' : 'add'} ${quoted(text)}`,
			keys: key,
			run: () => toggle(text)
		}));
	offerActions(() => [next, skip, back, undo]);
	offerActions(() => {
		if (!isEditable) return [];
		const inGroups = props.groups.flatMap(({ choices, text }) => toggles(choices, text));
		return [type, ...toggles(suggestions, 'Suggested'), ...inGroups];
	});

	const leaveField = () => heading?.focus({ preventScroll: true });
	onMount(() => form.closest('main')?.scrollTo(0, 0));
	// Also after Show pictures, which would otherwise take the next Enter.
	$effect(() => {
		void pictures.areShown;
		leaveField();
	});
</script>

{#snippet tick(choice: { text: string; key?: string; reason?: string })}
	<TagToggle
		{...choice}
		checked={holds(draft.tags, choice.text)}
		onchange={() => toggle(choice.text)}
	/>
{/snippet}

<div
	bind:this={form}
	class="gutter mx-auto grid w-full max-w-6xl shrink-0 grow content-start gap-x-10 gap-y-4 py-3 lg:grid-cols-2 lg:py-5"
	onkeydowncapture={editorKeys(() => entry, { onsave: saveAndGoOn, onescape: leaveField })}
>
	<ItemContent {visit} bind:heading />
	<div class="flex min-w-0 flex-col gap-4">
		{#if isDeleted}
			<Notice tone="warning"><p role="status">Someone has deleted this item.</p></Notice>
		{/if}
		{#if visit.outcome || waiting.length > 0}
			<Notice>
				<div role="status" class="flex min-h-7 flex-wrap items-center gap-2">
					{#if waiting.length > 0}
						{waiting.at(-1)?.edit ? 'Saving…' : 'Undoing…'}
					{:else if visit.outcome}
						Saved <ChangeChips change={visit.outcome} />
					{/if}
					{#if !undo.disabled}
						<Button size="sm" icon={Undo} class="ml-auto" onclick={undo.run}>
							Undo <Kbd keys="u" decorative />
						</Button>
					{/if}
				</div>
			</Notice>
		{/if}
		{#if isEditable}
			<fieldset class="flex min-w-0 flex-col gap-1.5">
				<legend class="mb-1.5 font-medium">Suggested</legend>
				{#each suggestions as suggestion (suggestion.text)}
					{@render tick(suggestion)}
				{:else}
					<p class="text-muted">No suggestions. They are learned from the items that you tag.</p>
				{/each}
			</fieldset>
			{#each props.groups as { id, text, allowsOne, choices, size } (id)}
				<fieldset class="flex min-w-0 flex-wrap gap-1.5">
					<legend class="mb-1.5 wrap-anywhere">
						<bdi class="font-medium">{text}</bdi>
						<span class="text-muted">· {allowsOne ? 'choose one' : 'choose at least one'}</span>
					</legend>
					{#each choices as choice (choice.text)}{@render tick(choice)}{/each}
					{#if size > choices.length}
						<p class="basis-full text-xs text-muted">
							It has {counted(size, 'tag')}. Type the name of any other.
						</p>
					{/if}
				</fieldset>
			{/each}
		{/if}
		{#if !isDeleted}
			<div class="flex flex-col gap-1.5">
				<p class="flex items-center gap-2 font-medium">
					Tags {#if isEditable}<Kbd keys="/" decorative />{/if}
				</p>
				<DraftTags {draft} offersGroups={false} bind:entry aria-label="Tags" />
				<p aria-live="polite" class="text-xs wrap-anywhere text-warning empty:sr-only">{note}</p>
				{#if isEditable}<DraftRules {draft} {forecast} />{/if}
			</div>
		{/if}
	</div>
	<!-- Last, so that on a phone it does not push the suggestions out of sight. -->
	{#if item.image_url && pictures.areShown}<PictureChoice class="text-xs" />{/if}
</div>

<div class="sticky bottom-0 z-10 shrink-0 border-t bg-surface">
	<div class="gutter mx-auto flex max-w-6xl gap-2 py-2.5 pointer-coarse:*:h-11">
		<Button icon={ArrowLeft} disabled={back.disabled} class="mr-auto" onclick={back.run}>
			Back <Kbd keys="k" decorative />
		</Button>
		<Button onclick={skip.run}>Skip <Kbd keys="j" decorative /></Button>
		<Button variant="primary" class="min-w-32 md:min-w-44" onclick={() => submit(saveAndGoOn)}>
			{change && isEditable ? 'Save and next' : 'Next'}
			<Kbd keys="enter" decorative />
		</Button>
	</div>
</div>
