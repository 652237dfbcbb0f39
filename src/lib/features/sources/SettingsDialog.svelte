<script lang="ts">
	import { untrack } from 'svelte';
	import { goto } from '$app/navigation';
	import type { Source } from '$lib/contract/source';
	import { SOURCE_KINDS } from '$lib/shared/sources/kinds';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import Dialog from '$lib/ui/Dialog.svelte';
	import { pullHref } from './adding/requests';
	import { changeSource } from './queries';
	import { SettingsDraft } from './settings.svelte';
	import SiteContentChoice from './SiteContentChoice.svelte';
	import SourceFailure from './SourceFailure.svelte';
	import { Submission } from './submission.svelte';
	import TextField from './TextField.svelte';
	import TimerField from './TimerField.svelte';

	let { source, onclose }: { source: Source; onclose: () => void } = $props();

	const draft = new SettingsDraft(untrack(() => source));
	const { login } = $derived(SOURCE_KINDS[source.kind]);
	const submission = new Submission(['name', 'url', 'user', 'password']);

	async function save(): Promise<void> {
		const { update } = draft;
		await changeSource(source.id, update);
		onclose();
		if (update.with_content) await goto(pullHref(source));
	}
</script>

<Dialog title="Source settings" submitLabel="Save" {onclose} onsubmit={() => submission.send(save)}>
	<TextField label="Name" error={submission.errorOf('name')} bind:value={draft.name} />
	{#if login}
		<TextField label={login.url} error={submission.errorOf('url')} bind:value={draft.url} />
		{#if login.user}
			<TextField label={login.user} error={submission.errorOf('user')} bind:value={draft.user} />
		{/if}
		<TextField
			type="password"
			autocomplete="new-password"
			label={login.password}
			hint={draft.hasMoved
				? 'Enter it again: a saved password is never sent to a new address.'
				: 'Leave it empty to keep the saved one.'}
			error={submission.errorOf('password')}
			bind:value={draft.password}
		/>
		<TimerField bind:minutes={draft.minutes} />
	{/if}
	{#if draft.withContent !== null}<SiteContentChoice bind:checked={draft.withContent} />{/if}
	<div>
		<Checkbox bind:checked={draft.carriesSystemTags}>Send system tags too</Checkbox>
		<p class="pl-5.5 text-xs text-muted">
			Otherwise options that are set here, such as $featured, stay in Tagwright.
		</p>
	</div>
	<SourceFailure failure={submission.generalFailure} />
</Dialog>
